-- Simple types, and the typing rules of the lambda calculus.
module Typed.Types where

open import Prelude
open import Syntax

infixr 5 _⇒_
infix 3 _∋_∶_ _⊢_∶_

data Type : Set where
  atom : Nat → Type
  _⇒_ : Type → Type → Type

-- The innermost variable comes first.
Context : Set
Context = List Type

variable
  ρ σ τ α β γ : Type
  Γ Θ Θ₁ Θ₂ : Context
  x : Nat
  t u : Lambda
  c m n : Comb

data _∋_∶_ : Context → Nat → Type → Set where
  here : σ ∷ Γ ∋ 0 ∶ σ
  there : Γ ∋ x ∶ σ → τ ∷ Γ ∋ suc x ∶ σ

data _⊢_∶_ (Γ : Context) : Lambda → Type → Set where
  var : Γ ∋ x ∶ σ → Γ ⊢ var x ∶ σ
  ƛ_ : σ ∷ Γ ⊢ t ∶ τ → Γ ⊢ ƛ t ∶ σ ⇒ τ
  _·_ : Γ ⊢ t ∶ σ ⇒ τ → Γ ⊢ u ∶ σ → Γ ⊢ t · u ∶ τ
