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

-- λ x₁ … xₙ → f (x₁ , … , xₙ)
curry : ∀ Θ τ → (Env Θ → Value τ) → Value (Θ ⇛ τ)
curry [] τ f = f tt
curry (σ ∷ Θ) τ f = curry Θ (σ ⇒ τ) λ env v → f (env , v)

-- f x₁ … xₙ
uncurry : ∀ Θ τ → Value (Θ ⇛ τ) → Env Θ → Value τ
uncurry [] τ f _ = f
uncurry (σ ∷ Θ) τ f (env , v) = uncurry Θ (σ ⇒ τ) f env v

-- `c ∶ σ ↦ v`: the closed combinator term c has type σ, and means v.
data _∶_↦_ : Comb → (σ : Type) → Value σ → Set where
  ⊢I : I ∶ σ ⇒ σ ↦ λ v → v
  ⊢K : K ∶ σ ⇒ τ ⇒ σ ↦ λ v _ → v
  -- Sₙ f g x₁ … xₙ = f x₁ … xₙ (g x₁ … xₙ)
  ⊢Sₙ : ∀ Θ σ τ → Sₙ (length Θ) ∶ (Θ ⇛ σ ⇒ τ) ⇒ (Θ ⇛ σ) ⇒ (Θ ⇛ τ)
    ↦ λ f g → curry Θ τ λ xs → uncurry Θ (σ ⇒ τ) f xs (uncurry Θ σ g xs)
  -- Bₙ f g x₁ … xₙ = f (g x₁ … xₙ)
  ⊢Bₙ : ∀ Θ σ τ → Bₙ (length Θ) ∶ (σ ⇒ τ) ⇒ (Θ ⇛ σ) ⇒ (Θ ⇛ τ)
    ↦ λ f g → curry Θ τ λ xs → f (uncurry Θ σ g xs)
  -- Cₙ f g x₁ … xₙ = f x₁ … xₙ g
  ⊢Cₙ : ∀ Θ σ τ → Cₙ (length Θ) ∶ (Θ ⇛ σ ⇒ τ) ⇒ σ ⇒ (Θ ⇛ τ)
    ↦ λ f g → curry Θ τ λ xs → uncurry Θ (σ ⇒ τ) f xs g
  _·_ : ∀ {f v} → m ∶ σ ⇒ τ ↦ f → n ∶ σ ↦ v → m · n ∶ τ ↦ f v

-- At width 1 these are the familiar three.
⊢S : S ∶ (ρ ⇒ σ ⇒ τ) ⇒ (ρ ⇒ σ) ⇒ ρ ⇒ τ ↦ λ f g v → f v (g v)
⊢S {ρ} {σ} {τ} = ⊢Sₙ (ρ ∷ []) σ τ

⊢B : B ∶ (σ ⇒ τ) ⇒ (ρ ⇒ σ) ⇒ ρ ⇒ τ ↦ λ f g v → f (g v)
⊢B {σ} {τ} {ρ} = ⊢Bₙ (ρ ∷ []) σ τ

⊢C : C ∶ (ρ ⇒ σ ⇒ τ) ⇒ σ ⇒ ρ ⇒ τ ↦ λ f g v → f v g
⊢C {ρ} {σ} {τ} = ⊢Cₙ (ρ ∷ []) σ τ

Correct : (Lambda → Comb) → Set
Correct translation = ∀ {t σ} (typing : [] ⊢ t ∶ σ) → translation t ∶ σ ↦ ⟦ typing ⟧ tt
