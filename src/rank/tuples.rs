//! Cantor's bijection between the `k`-tuples and the numbers, by way of the sets of `k` numbers.

use std::f64::consts::LN_2;

use num_bigint::BigUint;
use num_traits::Zero;

use super::RankError;
use super::binomial::{Binomial, ln_binomial};
use super::numbers::{check_bits, check_passes};
use crate::term::Budget;

/// The set, in increasing order, whose gaps are this list: `[2, 0, 1, 5]` gives `[2, 3, 5, 11]`.
pub fn list_to_set(list: &[BigUint]) -> Vec<BigUint> {
    let mut least = BigUint::ZERO;
    let member = |gap: &BigUint| {
        let member = &least + gap;
        least = &member + 1u32;
        member
    };
    list.iter().map(member).collect()
}

/// The inverse of [`list_to_set`].
pub fn set_to_list(set: &[BigUint]) -> Result<Vec<BigUint>, RankError> {
    check_increasing(set)?;
    let gaps = set.windows(2).map(|pair| &pair[1] - &pair[0] - 1u32);
    Ok(set.first().cloned().into_iter().chain(gaps).collect())
}

fn check_increasing(set: &[BigUint]) -> Result<(), RankError> {
    if set.is_sorted_by(|a, b| a < b) { Ok(()) } else { Err(RankError::NotIncreasing) }
}

/// The rank of `c1 < … < ck` among the sets of `k` numbers: `C(c1, 1) + … + C(ck, k)`.
pub fn rank_subset(set: &[BigUint], budget: &Budget) -> Result<BigUint, RankError> {
    check_increasing(set)?;
    // The members 0, 1, 2 … at the start add nothing.
    let idle = set.iter().zip(0u64..).take_while(|&(member, i)| *member == i.into()).count();
    let Some(largest) = set[idle..].last() else { return Ok(BigUint::ZERO) };
    let bits = (ln_binomial(largest, set.len() as u64) / LN_2) as u64;
    check_bits(bits, budget)?;
    check_passes((set.len() - idle) as u64, bits, budget)?;

    let meter = &mut budget.meter();
    let (mut rank, mut binomial) = (BigUint::ZERO, Binomial::diagonal(idle as u64));
    for member in &set[idle..] {
        binomial.widen(meter)?;
        binomial.move_to(member.clone(), meter)?;
        rank += binomial.value();
    }
    Ok(rank)
}

/// The set of `k` numbers with this rank, in increasing order.
pub fn unrank_subset(k: usize, rank: &BigUint, budget: &Budget) -> Result<Vec<BigUint>, RankError> {
    if k == 0 && !rank.is_zero() {
        return Err(RankError::EmptyTuple);
    }
    budget.check_size(k as u64)?;
    budget.check_memory(2 * k as u64 * size_of::<BigUint>() as u64)?;

    // From the top, each member is the largest whose binomial fits in what is left of the rank.
    let meter = &mut budget.meter();
    let (mut left, mut binomial) = (rank.clone(), Binomial::diagonal(k as u64));
    let mut set: Vec<BigUint> = Vec::with_capacity(k);
    while !left.is_zero() {
        if set.is_empty() {
            binomial.seek(&left, meter)?;
        } else {
            binomial.narrow(meter)?;
            binomial.descend(&left, meter)?;
        }
        set.push(binomial.top().clone());
        left -= binomial.value();
    }
    set.extend((0..k - set.len()).rev().map(BigUint::from));
    set.reverse();
    Ok(set)
}

/// The rank of a tuple among those of its length. For two entries it is Cantor's pairing function.
///
/// It is not proportionate to uneven entries: `k` of them, one of `b` bits, can take `k b` bits.
pub fn rank_tuple(tuple: &[BigUint], budget: &Budget) -> Result<BigUint, RankError> {
    // One large entry makes every later member of the set large.
    let widest = tuple.iter().map(BigUint::bits).max().unwrap_or(0);
    let from_widest = tuple.iter().skip_while(|entry| entry.bits() < widest).count() as u64;
    budget.check_memory(from_widest.saturating_mul(widest / 8))?;
    rank_subset(&list_to_set(tuple), budget)
}

/// The tuple of `k` entries with this rank.
pub fn unrank_tuple(k: usize, rank: &BigUint, budget: &Budget) -> Result<Vec<BigUint>, RankError> {
    set_to_list(&unrank_subset(k, rank, budget)?)
}
