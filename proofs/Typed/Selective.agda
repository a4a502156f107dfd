-- Theorem: the abstractions of `ski-k`, `ski-eta`, `bcks` (Swierstra's section 4) and `bcks-eta`
-- keep usage set, type and meaning.
--
-- The algorithm asks whether the variable occurs; the proof reads the answer off the usage set.
open import Prelude

module Typed.Selective (Atom : Nat → Set) where

open import Algorithm.Bracket
open import Syntax
open import Typed.CoDeBruijn Atom
open import Typed.Meaning Atom
open import Typed.Open Atom
open import Typed.Strengthening Atom
open import Typed.Types
open import Typed.Usage

to-function-sound : ∀ {f g} basis (split : Union Δ₁ Δ₂ Δ) →
  Γ ∣ Δ₁ ⊢ m ∶ ρ ⇒ σ ⇒ τ ↦ f → Γ ∣ Δ₂ ⊢ n ∶ σ ↦ g →
  Γ ∣ Δ ⊢ to-function basis m n ∶ ρ ⇒ τ ↦ λ env v → f (left split env) v (g (right split env))
to-function-sound SKI split m n = apply₂ split ⊢S m (apply₁ ⊢K n)
to-function-sound SKIBC split m n = apply₂ split ⊢C m n

to-argument-sound : ∀ {f g} basis (split : Union Δ₁ Δ₂ Δ) →
  Γ ∣ Δ₁ ⊢ m ∶ σ ⇒ τ ↦ f → Γ ∣ Δ₂ ⊢ n ∶ ρ ⇒ σ ↦ g →
  Γ ∣ Δ ⊢ to-argument basis m n ∶ ρ ⇒ τ ↦ λ env v → f (left split env) (g (right split env) v)
to-argument-sound SKI split m n = apply₂ split ⊢S (apply₁ ⊢K m) n
to-argument-sound SKIBC split m n = apply₂ split ⊢B m n

-- Agda's own eta law is what justifies the eta rule.
eta-sound : ∀ {f g} → ρ ∷ Γ ∣ keep Δ₂ ⊢ n ∶ σ ↦ g → Holds (is-innermost n) →
  (split : Union Δ₁ Δ₂ Δ) → Γ ∣ Δ₁ ⊢ m ∶ σ ⇒ τ ↦ f →
  Γ ∣ Δ ⊢ m ∶ ρ ⇒ τ ↦ λ env v → f (left split env) (g (right split env , v))
eta-sound (var here) _ none-left m = m
eta-sound (var here) _ none-right m = m

try-eta-sound : ∀ {f} eta → (Holds (is-innermost n) → Γ ∣ Δ ⊢ m ∶ τ ↦ f) →
  Γ ∣ Δ ⊢ c ∶ τ ↦ f → Γ ∣ Δ ⊢ try-eta eta m n c ∶ τ ↦ f
try-eta-sound {n = n} with-eta = by-cases (λ c → _ ∣ _ ⊢ c ∶ _ ↦ _) (is-innermost n)
try-eta-sound without-eta _ otherwise = otherwise

module _ (basis : Basis) (eta : Eta) where

  pass-sound : ∀ {f} → σ ∷ Γ ∣ keep Δ ⊢ m ∶ τ ↦ f →
    Γ ∣ Δ ⊢ pass basis eta m ∶ σ ⇒ τ ↦ λ env v → f (env , v)
  pass-sound (var here) = con ⊢I
  pass-sound (app (in-both split) m n) rewrite occurrences 0 m | occurrences 0 n =
    apply₂ split ⊢S (pass-sound m) (pass-sound n)
  pass-sound (app (in-left split) m n) rewrite occurrences 0 m | occurrences 0 n =
    to-function-sound basis split (pass-sound m) (lower-drop n)
  pass-sound (app none-right m n) rewrite occurrences 0 m | occurrences 0 n =
    to-function-sound basis none-right (pass-sound m) (lower-none n)
  pass-sound (app (in-right split) m n) rewrite occurrences 0 m =
    try-eta-sound eta (λ is-x → eta-sound n is-x split (lower-drop m))
      (to-argument-sound basis split (lower-drop m) (pass-sound n))
  pass-sound (app none-left m n) rewrite occurrences 0 m =
    try-eta-sound eta (λ is-x → eta-sound n is-x none-left (lower-none m))
      (to-argument-sound basis none-left (lower-none m) (pass-sound n))

  selective-sound : Sound (selective basis eta)
  selective-sound {Δ = none} m rewrite occurrences 0 m = apply₁ ⊢K (lower-none m)
  selective-sound {Δ = drop _} m rewrite occurrences 0 m = apply₁ ⊢K (lower-drop m)
  selective-sound {Δ = keep _} m rewrite occurrences 0 m = pass-sound m
