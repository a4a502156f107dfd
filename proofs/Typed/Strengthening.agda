-- Theorem: a variable that a term does not use can leave its context.
open import Prelude

module Typed.Strengthening (Atom : Nat → Set) where

open import Algorithm.Bracket
open import Typed.Open Atom
open import Typed.Types
open import Typed.Usage

lower-none : ∀ {f} → σ ∷ Γ ∣ none ⊢ m ∶ τ ↦ f → Γ ∣ none ⊢ lower m ∶ τ ↦ f
lower-none (con k) = con k
lower-none (app none-left m n) = app none-left (lower-none m) (lower-none n)
lower-none (app none-right m n) = app none-right (lower-none m) (lower-none n)

lower-drop : ∀ {f} → σ ∷ Γ ∣ drop Δ ⊢ m ∶ τ ↦ f → Γ ∣ Δ ⊢ lower m ∶ τ ↦ f
lower-drop (var (there only)) = var only
lower-drop (app none-left m n) = app none-left (lower-none m) (lower-drop n)
lower-drop (app none-right m n) = app none-right (lower-drop m) (lower-none n)
lower-drop (app (in-neither split) m n) = app split (lower-drop m) (lower-drop n)
