-- What it is for a translation to be correct. To trust the theorems on closed terms, read this
-- file, Typed.Types and Syntax.
--
-- A well-typed lambda term means an Agda function, and so does a well-typed combinator term.
-- A translation is correct when its output has the type of its input, and means the same function.
-- The atoms may stand for any sets.
open import Prelude

module Typed.Meaning (Atom : Nat → Set) where

open import Syntax
open import Typed.Types

infix 3 _∶_↦_

Value : Type → Set
Value (atom a) = Atom a
Value (σ ⇒ τ) = Value σ → Value τ

-- Pairs and ⊤ have eta laws in Agda, so that most equations between meanings hold by computation.
Env : Context → Set
Env [] = ⊤
Env (σ ∷ Γ) = Env Γ × Value σ

lookup : Γ ∋ x ∶ σ → Env Γ → Value σ
lookup here (_ , v) = v
lookup (there y) (env , _) = lookup y env

⟦_⟧ : Γ ⊢ t ∶ σ → Env Γ → Value σ
⟦ var y ⟧ env = lookup y env
⟦ ƛ body ⟧ env = λ v → ⟦ body ⟧ (env , v)
⟦ f · a ⟧ env = ⟦ f ⟧ env (⟦ a ⟧ env)

-- `Routes side n α β γ r`: the combinator that passes n variables to this side has the type
-- α ⇒ β ⇒ γ, and means r. Each rule peels one variable off the combinator's defining equation.
data Routes : Side → Nat → (α β γ : Type) → (Value α → Value β → Value γ) → Set where
  -- S₀ f g = B₀ f g = C₀ f g = f g
  nothing-left : ∀ {side} → Routes side 0 (σ ⇒ τ) σ τ λ f g → f g
  -- Sₙ₊₁ f g v = Sₙ (f v) (g v)
  S-step : ∀ {k r} → Routes both k α β γ r →
    Routes both (suc k) (ρ ⇒ α) (ρ ⇒ β) (ρ ⇒ γ) λ f g v → r (f v) (g v)
  -- Bₙ₊₁ f g v = Bₙ f (g v)
  B-step : ∀ {k r} → Routes argument k α β γ r →
    Routes argument (suc k) α (ρ ⇒ β) (ρ ⇒ γ) λ f g v → r f (g v)
  -- Cₙ₊₁ f g v = Cₙ (f v) g
  C-step : ∀ {k r} → Routes function k α β γ r →
    Routes function (suc k) (ρ ⇒ α) β (ρ ⇒ γ) λ f g v → r (f v) g

-- `c ∶ σ ↦ v`: the closed combinator term c has type σ, and means v.
data _∶_↦_ : Comb → (σ : Type) → Value σ → Set where
  ⊢I : I ∶ σ ⇒ σ ↦ λ v → v
  ⊢K : K ∶ σ ⇒ τ ⇒ σ ↦ λ v _ → v
  ⊢route : ∀ {side k r} → Routes side k α β γ r → con (route side k) ∶ α ⇒ β ⇒ γ ↦ r
  _·_ : ∀ {f v} → m ∶ σ ⇒ τ ↦ f → n ∶ σ ↦ v → m · n ∶ τ ↦ f v

-- At width 1 these are the familiar three.
⊢S : S ∶ (ρ ⇒ σ ⇒ τ) ⇒ (ρ ⇒ σ) ⇒ ρ ⇒ τ ↦ λ f g v → f v (g v)
⊢S = ⊢route (S-step nothing-left)

⊢B : B ∶ (σ ⇒ τ) ⇒ (ρ ⇒ σ) ⇒ ρ ⇒ τ ↦ λ f g v → f (g v)
⊢B = ⊢route (B-step nothing-left)

⊢C : C ∶ (ρ ⇒ σ ⇒ τ) ⇒ σ ⇒ ρ ⇒ τ ↦ λ f g v → f v g
⊢C = ⊢route (C-step nothing-left)

Correct : (Lambda → Comb) → Set
Correct translation = ∀ {t σ} (typing : [] ⊢ t ∶ σ) → translation t ∶ σ ↦ ⟦ typing ⟧ tt
