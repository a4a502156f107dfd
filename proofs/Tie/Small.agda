-- Every closed term of size at most 6, typable or not. Size counts abstractions and applications.
-- tests/proofs/terms.rs lists them in the same order.
module Tie.Small where

open import Prelude
open import Syntax

private
  -- A list that waits for its tail, so that joining two costs nothing.
  Terms : Set
  Terms = List Lambda → List Lambda

  -- f 0 ∘ … ∘ f (n − 1)
  for-below : Nat → (Nat → Terms) → Terms
  for-below zero f = id
  for-below (suc n) f = for-below n f ∘ f n

  -- Visits the terms of one size in a scope. The fuel need only be the size or more.
  each : (fuel size scope : Nat) → (Lambda → Terms) → Terms
  each _ zero scope visit = for-below scope (visit ∘ var)
  each zero (suc _) _ _ = id
  each (suc fuel) (suc size) scope visit =
    each fuel size (suc scope) (visit ∘ ƛ_) ∘
    for-below (suc size) λ left →
      each fuel left scope λ t →
      each fuel (size - left) scope λ u → visit (t · u)

small : List Lambda
small = for-below 7 (λ size → each size size 0 _∷_) []

-- The sum of 1, 3, 14, 82, 579 and 4741: A220894 in the OEIS.
small-count : length small ≡ 5420
small-count = refl
