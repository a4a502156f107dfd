-- Theorem: ([x]M) N reduces to M[N/x], for all combinator terms M and N, with or without a type.
-- It holds for the abstractions of `ski`, `ski-value`, `ski-k`, `ski-eta`, `bcks` and `bcks-eta`.
module Untyped.DefiningEquation where

open import Algorithm.Bracket
open import Prelude
open import Syntax
open import Untyped.Reduction

private variable
  f f′ g g′ v : Comb

Abstracts : (Comb → Comb) → Set
Abstracts [x] = ∀ m n → [x] m · n ⟶* m [ n /x]

plain-abstracts : Abstracts plain
plain-abstracts (var zero) _ = I-rule ▸ done
plain-abstracts (var (suc _)) _ = K-rule ▸ done
plain-abstracts (con _) _ = K-rule ▸ done
plain-abstracts (f · g) n = S-rule ▸ on-both-sides (plain-abstracts f n) (plain-abstracts g n)

-- Where x does not occur there is nothing to replace.
absent : ∀ m n → occurs 0 m ≡ false → m [ n /x] ≡ lower m
absent (var (suc _)) _ _ = refl
absent (con _) _ _ = refl
absent (f · g) n not-in-g with occurs 0 f in not-in-f
... | false = cong₂ _·_ (absent f n not-in-f) (absent g n not-in-g)

K-rule-reduces : ∀ m n → Holds (not (occurs 0 m)) → K · lower m · n ⟶* m [ n /x]
K-rule-reduces m n _ with occurs 0 m in in-m
... | false rewrite absent m n in-m = K-rule ▸ done

by-value-abstracts : Abstracts by-value
by-value-abstracts (var y) = plain-abstracts (var y)
by-value-abstracts (con k) = plain-abstracts (con k)
by-value-abstracts m@(f · g) n =
  by-cases (λ c → c · n ⟶* m [ n /x]) (not (occurs 0 m) ∧ 0 < room m)
    (λ guard → K-rule-reduces m n (fst (both-hold _ guard)))
    (S-rule ▸ on-both-sides (by-value-abstracts f n) (by-value-abstracts g n))

to-function-reduces : ∀ basis → f · v ⟶* f′ → to-function basis f g · v ⟶* f′ · g
to-function-reduces SKI steps = S-rule ▸ on-both-sides steps (K-rule ▸ done)
to-function-reduces SKIBC steps = C-rule ▸ on-both-sides steps done

to-argument-reduces : ∀ basis → g · v ⟶* g′ → to-argument basis f g · v ⟶* f · g′
to-argument-reduces SKI steps = S-rule ▸ on-both-sides (K-rule ▸ done) steps
to-argument-reduces SKIBC steps = B-rule ▸ on-both-sides done steps

eta-reduces : ∀ g → Holds (is-innermost g) → f · v ⟶* f · g [ v /x]
eta-reduces (var zero) _ = done

try-eta-reduces : ∀ {otherwise} eta g →
  otherwise · v ⟶* f · g [ v /x] → try-eta eta f g otherwise · v ⟶* f · g [ v /x]
try-eta-reduces with-eta g = by-cases (λ c → c · _ ⟶* _) (is-innermost g) (eta-reduces g)
try-eta-reduces without-eta _ steps = steps

module _ (basis : Basis) (eta : Eta) where

  pass-abstracts : ∀ m n → occurs 0 m ≡ true → pass basis eta m · n ⟶* m [ n /x]
  pass-abstracts (var zero) _ _ = I-rule ▸ done
  pass-abstracts (f · g) n _ with occurs 0 f in in-f | occurs 0 g in in-g
  ... | true | true =
    S-rule ▸ on-both-sides (pass-abstracts f n in-f) (pass-abstracts g n in-g)
  ... | true | false rewrite absent g n in-g =
    to-function-reduces basis (pass-abstracts f n in-f)
  ... | false | true rewrite absent f n in-f =
    try-eta-reduces eta g (to-argument-reduces basis (pass-abstracts g n in-g))

  selective-abstracts : Abstracts (selective basis eta)
  selective-abstracts m n with occurs 0 m in in-m
  ... | true = pass-abstracts m n in-m
  ... | false rewrite absent m n in-m = K-rule ▸ done
