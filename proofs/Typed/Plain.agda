-- Theorem: the abstraction of `ski` (Swierstra's section 3) keeps usage set, type and meaning.
open import Prelude

module Typed.Plain (Atom : Nat → Set) where

open import Algorithm.Bracket
open import Typed.Meaning Atom
open import Typed.Open Atom
open import Typed.Usage

plain-sound : Sound plain
plain-sound (var here) = con ⊢I
plain-sound (var (there only)) = apply₁ ⊢K (var only)
plain-sound (con k) = apply₁ ⊢K (con k)
-- One rule, checked for each way in which the two sides can share the variable.
plain-sound (app none-left m n) = apply₂ none-left ⊢S (plain-sound m) (plain-sound n)
plain-sound (app none-right m n) = apply₂ none-right ⊢S (plain-sound m) (plain-sound n)
plain-sound (app (in-neither split) m n) = apply₂ split ⊢S (plain-sound m) (plain-sound n)
plain-sound (app (in-left split) m n) = apply₂ split ⊢S (plain-sound m) (plain-sound n)
plain-sound (app (in-right split) m n) = apply₂ split ⊢S (plain-sound m) (plain-sound n)
plain-sound (app (in-both split) m n) = apply₂ split ⊢S (plain-sound m) (plain-sound n)
