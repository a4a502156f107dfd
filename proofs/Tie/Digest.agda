-- One number that stands for a function's output on a list of terms.
-- tests/proofs/digest.rs computes the same number in Rust.
module Tie.Digest where

open import Agda.Builtin.Strict
open import Prelude
open import Syntax

infixl 1 _▹_

-- A polynomial hash modulo the prime 2⁶¹ − 1.
feed : Nat → Nat → Nat
feed token hash = mod-helper 0 last (hash * 1181783497276652981 + token) last
  where last = 2305843009213693950

-- Forcing each step keeps unevaluated sums from piling up.
_▹_ : Nat → (Nat → Nat) → Nat
hash ▹ next = primForce hash next

private
  -- Terms are fed in prefix order. No two kinds of node share a token.
  token : Constant → Nat
  token identity = 3
  token discard = 4
  token (route both width) = 8 * width + 5
  token (route argument width) = 8 * width + 6
  token (route function width) = 8 * width + 7

  feed-lambda : Lambda → Nat → Nat
  feed-lambda (var y) hash = feed (8 * y) hash
  feed-lambda (ƛ t) hash = feed 1 hash ▹ feed-lambda t
  feed-lambda (t · u) hash = feed 2 hash ▹ feed-lambda t ▹ feed-lambda u

  feed-comb : Comb → Nat → Nat
  feed-comb (var y) hash = feed (8 * y) hash
  feed-comb (con k) hash = feed (token k) hash
  feed-comb (m · n) hash = feed 2 hash ▹ feed-comb m ▹ feed-comb n

-- Each term is fed before its output, so the two sides must agree on the terms too.
feed-all : (Lambda → Nat → Nat) → List Lambda → Nat → Nat
feed-all _ [] hash = hash
feed-all feed-output (t ∷ ts) hash = feed-lambda t hash ▹ feed-output t ▹ feed-all feed-output ts

digest : (Lambda → Comb) → List Lambda → Nat
digest translation terms = feed-all (feed-comb ∘ translation) terms 1
