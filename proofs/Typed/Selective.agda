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
open import Typed.Types
open import Typed.Usage

-- A variable that is not used can leave the context.
lower-none : ∀ {f} → σ ∷ Γ ∣ none ⊢ m ∶ τ ↦ f → Γ ∣ none ⊢ lower m ∶ τ ↦ f
lower-none (con k) = con k
lower-none (app none-left m n) = app none-left (lower-none m) (lower-none n)
lower-none (app none-right m n) = app none-right (lower-none m) (lower-none n)

lower-drop : ∀ {f} → σ ∷ Γ ∣ drop Δ ⊢ m ∶ τ ↦ f → Γ ∣ Δ ⊢ lower m ∶ τ ↦ f
lower-drop (var (there only)) = var only
lower-drop (app none-left m n) = app none-left (lower-none m) (lower-drop n)
lower-drop (app none-right m n) = app none-right (lower-drop m) (lower-none n)
lower-drop (app (in-neither split) m n) = app split (lower-drop m) (lower-drop n)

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
try-eta-sound : ∀ {f g} eta (test : Is (var 0) n) → ρ ∷ Γ ∣ keep Δ₂ ⊢ n ∶ σ ↦ g →
  (split : Union Δ₁ Δ₂ Δ) → Γ ∣ Δ₁ ⊢ m ∶ σ ⇒ τ ↦ f →
  let meaning = λ env v → f (left split env) (g (right split env , v)) in
  Γ ∣ Δ ⊢ c ∶ ρ ⇒ τ ↦ meaning → Γ ∣ Δ ⊢ try-eta eta m test c ∶ ρ ⇒ τ ↦ meaning
try-eta-sound with-eta yes (var here) none-left m _ = m
try-eta-sound with-eta yes (var here) none-right m _ = m
try-eta-sound with-eta no _ _ _ otherwise = otherwise
try-eta-sound without-eta _ _ _ _ otherwise = otherwise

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
    try-eta-sound eta _ n split (lower-drop m)
      (to-argument-sound basis split (lower-drop m) (pass-sound n))
  pass-sound (app none-left m n) rewrite occurrences 0 m =
    try-eta-sound eta _ n none-left (lower-none m)
      (to-argument-sound basis none-left (lower-none m) (pass-sound n))

  selective-sound : Sound (selective basis eta)
  selective-sound {Δ = none} m rewrite occurrences 0 m = apply₁ ⊢K (lower-none m)
  selective-sound {Δ = drop _} m rewrite occurrences 0 m = apply₁ ⊢K (lower-drop m)
  selective-sound {Δ = keep _} m rewrite occurrences 0 m = pass-sound m
