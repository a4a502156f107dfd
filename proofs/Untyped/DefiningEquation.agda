-- Theorem: ([x]M) N reduces to M[N/x], for all combinator terms M and N, with or without a type,
-- and for every abstraction that follows the rules.
module Untyped.DefiningEquation where

open import Algorithm.Bracket
open import Prelude
open import Rules.Bracket
open import Syntax
open import Untyped.Reduction

-- Where x does not occur there is nothing to replace.
absent : ∀ m n → occurs 0 m ≡ false → m [ n /x] ≡ lower m
absent (var (suc _)) _ _ = refl
absent (con _) _ _ = refl
absent (f · g) n not-in-g with occurs 0 f in not-in-f
... | false = cong₂ _·_ (absent f n not-in-f) (absent g n not-in-g)

reduces : ∀ {eta m c} → Abstraction eta m c → ∀ n → c · n ⟶* m [ n /x]
reduces by-I _ = I-rule ▸ done
reduces (by-K {m} unused) n rewrite absent m n unused = K-rule ▸ done
reduces (by-S f g) n = S-rule ▸ on-both-sides (reduces f n) (reduces g n)
reduces (by-B {m} unused g) n rewrite absent m n unused = B-rule ▸ on-both-sides done (reduces g n)
reduces (by-C {n = m} f unused) n rewrite absent m n unused =
  C-rule ▸ on-both-sides (reduces f n) done
reduces (by-eta {m} unused) n rewrite absent m n unused = done

Abstracts : (Comb → Comb) → Set
Abstracts [x] = ∀ m n → [x] m · n ⟶* m [ n /x]

follows-abstracts : ∀ {eta [x]} → Follows eta [x] → Abstracts [x]
follows-abstracts follows m = reduces (follows m)
