-- Theorem: the abstractions of `ski` (Swierstra's section 3) and `ski-value` keep usage set, type
-- and meaning.
open import Prelude

module Typed.Plain (Atom : Nat → Set) where

open import Algorithm.Bracket
open import Syntax
open import Typed.CoDeBruijn Atom
open import Typed.Meaning Atom
open import Typed.Open Atom
open import Typed.Strengthening Atom
open import Typed.Types
open import Typed.Usage

-- [x](M N) = S [x]M [x]N, however the two sides share the variable.
S-rule-sound : (split : Union {ρ ∷ Γ} Δ₁ Δ₂ Δ)
  (f : Env ⌊ Δ₁ ⌋ → Value (σ ⇒ τ)) (g : Env ⌊ Δ₂ ⌋ → Value σ) →
  Γ ∣ pop Δ₁ ⊢ m ∶ ρ ⇒ σ ⇒ τ ↦ (λ env v → f (push Δ₁ env v)) →
  Γ ∣ pop Δ₂ ⊢ n ∶ ρ ⇒ σ ↦ (λ env v → g (push Δ₂ env v)) →
  Γ ∣ pop Δ ⊢ S · m · n ∶ ρ ⇒ τ ↦
    λ env v → f (left split (push Δ env v)) (g (right split (push Δ env v)))
S-rule-sound none-left _ _ = apply₂ none-left ⊢S
S-rule-sound none-right _ _ = apply₂ none-right ⊢S
S-rule-sound (in-neither split) _ _ = apply₂ split ⊢S
S-rule-sound (in-left split) _ _ = apply₂ split ⊢S
S-rule-sound (in-right split) _ _ = apply₂ split ⊢S
S-rule-sound (in-both split) _ _ = apply₂ split ⊢S

plain-sound : Sound plain
plain-sound (var here) = con ⊢I
plain-sound (var (there only)) = apply₁ ⊢K (var only)
plain-sound (con k) = apply₁ ⊢K (con k)
plain-sound (app {f = f} {g} split m n) =
  S-rule-sound split f g (plain-sound m) (plain-sound n)

-- [x]M = K M, when M does not use x.
K-rule-sound : ∀ {f} → σ ∷ Γ ∣ Δ ⊢ m ∶ τ ↦ f → Holds (not (occurs 0 m)) →
  Γ ∣ pop Δ ⊢ K · lower m ∶ σ ⇒ τ ↦ λ env v → f (push Δ env v)
K-rule-sound {Δ = none} m _ = apply₁ ⊢K (lower-none m)
K-rule-sound {Δ = drop _} m _ = apply₁ ⊢K (lower-drop m)
K-rule-sound {Δ = keep _} m unused
  with () ← transport (λ b → Holds (not b)) (occurrences 0 m) unused

by-value-sound : Sound by-value
by-value-sound (var only) = plain-sound (var only)
by-value-sound (con k) = plain-sound (con k)
by-value-sound {m = body} whole@(app {f = f} {g} split m n) =
  by-cases (λ c → _ ∣ _ ⊢ c ∶ _ ↦ _) (not (occurs 0 body) ∧ 0 < room body)
    (λ guard → K-rule-sound whole (fst (both-hold _ guard)))
    (S-rule-sound split f g (by-value-sound m) (by-value-sound n))
