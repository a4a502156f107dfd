//! Every example of the reference. One with an operation that nothing here knows fails the test.

use std::collections::BTreeSet;

use lamski::convert::Converter;
use lamski::explore::{
    Filter, Frontier, Unranked, evaluate_x, graft, inflate_term, inflate_tree, iterated_types,
    self_typed,
};
use lamski::generate::{Family, Fit, Measure, Query, siblings, tree_type};
use lamski::infer::principal_type;
use lamski::rank::{
    BigUint, Forest, Parentheses, Scheme, Skeleton, Tree, list_to_set, rank, rank_subset,
    rank_tuple, rank_type, unrank, unrank_subset, unrank_tuple, unrank_type,
};
use lamski::reduce::{Equality, normalize, normalize_weakly};
use lamski::syntax::Format;
use lamski::{Term, Type};
use serde_json::{Value, json};

use crate::support::{budget, list, read, reference};

#[test]
fn every_example_is_reproduced() {
    for example in reference("examples").as_array().unwrap() {
        let (operation, input) = (example["operation"].as_str().unwrap(), &example["input"]);
        let found =
            [of_terms, of_ranks, of_trees, of_families].iter().find_map(|f| f(operation, input));
        let found = found.unwrap_or_else(|| panic!("nothing reproduces {operation}"));
        let (place, expected) = (&example["place"], &example["output"]);
        let is_set = example["ordered"] != true && of_families(operation, input).is_some();
        if is_set {
            let members = |list: &Value| -> (usize, BTreeSet<String>) {
                let list = list.as_array().unwrap();
                (list.len(), list.iter().map(Value::to_string).collect())
            };
            assert_eq!(members(&found), members(expected), "{place}, {operation}");
        } else {
            assert_eq!(found, *expected, "{place}, {operation}");
        }
        if let Some(ranks) = example["ranks"].as_array() {
            let found = expected.as_array().unwrap().iter().map(|text| cantor(&term(text)));
            assert!(found.eq(ranks.iter().map(number)), "{place}");
        }
    }
}

fn term(text: &Value) -> Term {
    read(text.as_str().unwrap())
}

fn ty(text: &Value) -> Type {
    text.as_str().unwrap().parse().unwrap()
}

fn number(value: &Value) -> BigUint {
    value.as_str().map_or(value.to_string(), str::to_owned).parse().unwrap()
}

fn small(value: &Value) -> u32 {
    value.as_u64().unwrap() as u32
}

fn write(term: &Term, format: Format) -> String {
    String::from_utf8(Converter::new(format).write(term, &budget()).unwrap()).unwrap()
}

/// A term as the reference writes it.
fn show(term: &Term) -> String {
    let is_x_tree = Forest::new().x_term(term).is_some();
    write(term, if is_x_tree { Format::X } else { Format::DeBruijn })
}

fn ground(term: &Term) -> Option<String> {
    principal_type(term, &budget()).ok().map(|ty| ty.ground().to_string())
}

fn expand(term: &Term) -> Term {
    term.expand(&budget()).unwrap()
}

fn normal(term: &Term) -> Term {
    normalize(term, Equality::Beta, &budget()).into_result().unwrap()
}

fn cantor(term: &Term) -> BigUint {
    rank(term, Scheme::Cantor, &budget()).unwrap()
}

fn smalls(numbers: &[BigUint]) -> Value {
    numbers.iter().map(|number| u64::try_from(number).unwrap()).collect()
}

fn of_terms(operation: &str, input: &Value) -> Option<Value> {
    let frontier =
        |then: fn(Frontier<'_>) -> Value| then(Frontier::of(&term(input), &budget()).unwrap());
    Some(match operation {
        "named_to_de_bruijn" => show(&term(input)).into(),
        "compress" => write(&term(input), Format::Compressed).into(),
        "principal_type" | "sk_principal_type" => {
            principal_type(&term(input), &budget()).ok().map(|ty| ty.to_string()).into()
        }
        "ground_type" | "sk_ground_type" | "x_ground_type" => {
            assert_eq!(ground(&term(input)), ground(&expand(&term(input))), "{input}");
            ground(&term(input)).into()
        }
        "normalize" | "x_to_lambda_then_normalize" => show(&normal(&term(input))).into(),
        "sk_normalize" => {
            let outcome = normalize_weakly(&term(input).to_comb().unwrap(), &budget());
            show(&outcome.into_result().unwrap()).into()
        }
        "sk_to_lambda" | "x_to_lambda" => show(&expand(&term(input))).into(),
        "lambda_size" => Measure::Inner.size(&term(input)).into(),
        "sk_typed_frontier" => frontier(|frontier| {
            let parts: Value = frontier.parts().map(|part| show(&part.to_term())).collect();
            json!({ "trunk": frontier.trunk().to_string(), "frontier": parts })
        }),
        "sk_graft_frontier" => {
            let parts: Vec<Term> = input["frontier"].as_array()?.iter().map(term).collect();
            show(&graft(&term(&input["trunk"]), &parts, &budget()).unwrap()).into()
        }
        "sk_simplify" => frontier(|frontier| show(&frontier.simplify(&budget()).unwrap()).into()),
        _ => return None,
    })
}

/// Each goes back too.
fn of_ranks(operation: &str, input: &Value) -> Option<Value> {
    let budget = &budget();
    Some(match operation {
        "unrank_parentheses" => {
            let word = Parentheses::unrank(&number(input), budget).unwrap();
            assert_eq!(word.rank(budget), Ok(number(input)));
            word.to_string().into()
        }
        "unrank_type" => {
            let ty = unrank_type(&number(input), budget).unwrap();
            assert_eq!(rank_type(&ty, budget), Ok(number(input)));
            ty.to_string().into()
        }
        "skeleton_and_labels" => {
            let skeleton = Skeleton::of(&term(input), budget).unwrap();
            assert_eq!(skeleton.to_term(budget), Ok(term(input)));
            json!({ "skeleton": skeleton.shape().to_string(), "labels": skeleton.labels() })
        }
        "list_to_set" => {
            smalls(&list_to_set(&input.as_array()?.iter().map(number).collect::<Vec<_>>()))
        }
        "unrank_k_subset" => {
            let set =
                unrank_subset(small(&input["k"]) as usize, &number(&input["n"]), budget).unwrap();
            assert_eq!(rank_subset(&set, budget), Ok(number(&input["n"])));
            smalls(&set)
        }
        "cantor_untuple" => {
            let tuple =
                unrank_tuple(small(&input["k"]) as usize, &number(&input["n"]), budget).unwrap();
            assert_eq!(rank_tuple(&tuple, budget), Ok(number(&input["n"])));
            smalls(&tuple)
        }
        "cantor_rank_term" => {
            assert_eq!(unrank(&cantor(&term(input)), Scheme::Cantor, budget), Ok(term(input)));
            cantor(&term(input)).to_string().into()
        }
        "closed_typable_terms_with_cantor_rank_at_most" => {
            let ranks = BigUint::ZERO..=number(input);
            let typed = Unranked::new(ranks, Scheme::Cantor, Filter::Typed, budget);
            typed.map(|found| show(&found.unwrap().1)).collect()
        }
        _ => return None,
    })
}

fn of_trees(operation: &str, input: &Value) -> Option<Value> {
    let (budget, forest) = (&budget(), &mut Forest::new());
    let given = input.as_str().filter(|text| text.starts_with('X'));
    let tree = given.and_then(|text| forest.x_term(&read(text))).unwrap_or(Tree::LEAF);
    let decimal = |forest: &Forest, tree: Tree| forest.to_number(tree, budget).unwrap().to_string();
    let tree = match operation {
        "x_normalize" => evaluate_x(forest, tree, budget).unwrap(),
        "nat_to_tree" => forest.number(&number(input), budget).unwrap(),
        "tree_successor" => forest.successor(tree),
        "tree_rank_term" => forest.rank(&term(input), budget).unwrap(),
        "tree_to_nat" => return Some(decimal(forest, tree).into()),
        "decons" => {
            let tree = forest.number(&number(input), budget).unwrap();
            let (left, right) = forest.children(tree).unwrap();
            return Some(json!([decimal(forest, left), decimal(forest, right)]));
        }
        "tree_to_parentheses" | "type_to_parentheses" => {
            let tree = if given.is_some() { tree } else { forest.shape_of_type(&ty(input)) };
            return Some(forest.to_parentheses(tree, budget).unwrap().to_string().into());
        }
        "x_iterated_types" => {
            let types = iterated_types(forest, tree, budget).unwrap();
            return Some(types.iter().map(|&ty| forest.to_type(ty).to_string()).collect());
        }
        "size_of_tree_rank_of_x_to_lambda" => {
            let inflated = inflate_tree(forest, tree, budget).unwrap();
            return Some(forest.size(inflated).into());
        }
        "size_of_x_to_lambda_of_tree_rank" => {
            return Some(Measure::Inner.size(&inflate_term(&term(input), budget).unwrap()).into());
        }
        "tree_rank_then_x_to_lambda_then_normalize" => {
            let result = normal(&inflate_term(&term(input), budget).unwrap());
            let shape = forest.shape_of_type(&principal_type(&result, budget).unwrap());
            let (ground_type, value) = (ground(&result), decimal(forest, shape));
            let term = show(&result);
            return Some(json!({ "term": term, "ground_type": ground_type, "type_as_nat": value }));
        }
        _ => return None,
    };
    Some(show(&forest.to_x_term(tree, budget).unwrap()).into())
}

/// The operations whose result is a set.
fn of_families(operation: &str, input: &Value) -> Option<Value> {
    use Family::*;
    let sized = |family: Family| Query::new(family, small(input));
    let at = |family: Family, key: &str| Query::new(family, small(&input[key]));
    let each = |query: Query, entry: fn(&Term) -> Value| list(query).iter().map(entry).collect();
    let terms = |query: Query| each(query, |term| show(term).into());
    let types = |query: Query| each(query, |tree| tree_type(tree).to_string().into());
    let typed =
        |query: Query| each(query, |term| json!({ "term": show(term), "type": ground(term) }));
    Some(match operation {
        "types_of_depth_at_most" => {
            types(Query::new(Tree, (1 << small(input)) - 1).up_to().height(small(input)))
        }
        "types_of_size" => types(sized(Tree)),
        "closed_terms_up_to_size" => terms(sized(Closed).up_to()),
        "closed_terms_of_size" => terms(sized(Closed)),
        "closed_normal_forms_of_size" => terms(sized(Normal)),
        "closed_linear_terms_of_size" => terms(sized(Linear)),
        "closed_affine_terms_of_size" => terms(sized(Affine)),
        "closed_terms_with_bounded_unary_height" => {
            terms(at(Closed, "max_size").up_to().height(small(&input["max_height"])))
        }
        "closed_terms_of_blc_length" => each(
            sized(Closed).measure(Measure::Blc),
            |term| json!({ "term": show(term), "bits": write(term, Format::Blc) }),
        ),
        "closed_typable_terms_of_size" => terms(sized(Typed)),
        "closed_typable_terms_with_ground_types" => typed(sized(Typed)),
        "sk_terms_up_to_size" => terms(sized(Sk).up_to()),
        "sk_typable_with_ground_types" => typed(sized(TypedSk)),
        "closed_terms_with_ground_type" => {
            terms(at(Typed, "size").of_ground_type(&ty(&input["type"])))
        }
        "closed_inhabitants_of_size" => terms(at(Typed, "size").of_type(&ty(&input["type"]))),
        "closed_inhabitants_up_to_size" => {
            terms(at(Typed, "max_size").up_to().of_type(&ty(&input["type"])))
        }
        "same_ground_type_no_larger" => {
            terms(siblings(&term(input), Fit::Ground, &budget()).unwrap())
        }
        "sk_untypable_up_to_size" => {
            list(sized(Sk).up_to()).iter().filter(|term| ground(term).is_none()).map(show).collect()
        }
        "lambda_by_type_size_ground" => by_type(Typed, small(input), Fit::Ground),
        "sk_by_type_size_instance" => by_type(Sk, small(input), Fit::Instance),
        "x_self_typed_instance_of_size" => {
            let trees = self_typed(small(input), Fit::Instance, &budget()).unwrap();
            let entry = |tree: &Term| {
                let ty = tree_type(tree).to_string();
                json!({ "tree": show(tree), "type": ty, "ground_type": ground(tree) })
            };
            trees.iter().map(entry).collect()
        }
        _ => return None,
    })
}

fn by_type(family: Family, arrows: u32, fit: Fit) -> Value {
    let pairs = Query::new(family, arrows).by_type_size(fit).list(&budget()).unwrap();
    let entry = |(term, ty): (Term, Type)| json!({ "term": show(&term), "type": ty.to_string() });
    pairs.map(Result::unwrap).map(entry).collect()
}
