-- Theorem (`compile-preserves`): for `kiselyov`, `bulk` and any other algorithm that follows their
-- rules, the code of a well-typed term, given exactly the variables that the term uses, has the
-- term's type and meaning.
open import Prelude

module Typed.Semantic (Atom : Nat → Set) where

open import Algorithm.Semantic
open import Rules.Semantic
open import Syntax
open import Typed.CoDeBruijn Atom
open import Typed.Code Atom
open import Typed.Meaning Atom
open import Typed.Types
open import Typed.Usage

-- The algorithm's usage sets are those of the types, with the types left out.
erase : Subset Γ → Uses
erase none = []
erase (drop Δ) = false ∷ erase Δ
erase (keep Δ) = true ∷ erase Δ

private
  erase-singleton : Singleton Δ x σ → just-index x ≡ erase Δ
  erase-singleton here = refl
  erase-singleton (there only) = cong (false ∷_) (erase-singleton only)

  erase-pop : (Δ : Subset (σ ∷ Γ)) → outer (erase Δ) ≡ erase (pop Δ)
  erase-pop none = refl
  erase-pop (drop _) = refl
  erase-pop (keep _) = refl

  erase-union : Union Δ₁ Δ₂ Δ → merge (erase Δ₁) (erase Δ₂) ≡ erase Δ
  erase-union none-left = refl
  erase-union (none-right {Δ = none}) = refl
  erase-union (none-right {Δ = drop _}) = refl
  erase-union (none-right {Δ = keep _}) = refl
  erase-union (in-neither split) = cong (false ∷_) (erase-union split)
  erase-union (in-left split) = cong (true ∷_) (erase-union split)
  erase-union (in-right split) = cong (true ∷_) (erase-union split)
  erase-union (in-both split) = cong (true ∷_) (erase-union split)

  erase-count : (Δ : Subset Γ) → count (erase Δ) ≡ length ⌊ Δ ⌋
  erase-count none = refl
  erase-count (drop Δ) = erase-count Δ
  erase-count (keep Δ) = cong suc (erase-count Δ)

  all-left : (Δ : Subset Γ) → Cover (repeat (count (erase Δ)) function []) ⌊ Δ ⌋ [] ⌊ Δ ⌋ id _
  all-left none = []
  all-left (drop Δ) = all-left Δ
  all-left (keep Δ) = function (all-left Δ)

  all-right : (Δ : Subset Γ) → Cover (repeat (count (erase Δ)) argument []) [] ⌊ Δ ⌋ ⌊ Δ ⌋ _ id
  all-right none = []
  all-right (drop Δ) = all-right Δ
  all-right (keep Δ) = argument (all-right Δ)

  cover : (split : Union Δ₁ Δ₂ Δ) →
    Cover (sides (erase Δ₁) (erase Δ₂)) ⌊ Δ₁ ⌋ ⌊ Δ₂ ⌋ ⌊ Δ ⌋ (left split) (right split)
  cover (none-left {Δ = Δ}) = all-right Δ
  cover (none-right {Δ = none}) = []
  cover (none-right {Δ = Δ@(drop _)}) = all-left Δ
  cover (none-right {Δ = Δ@(keep _)}) = all-left Δ
  cover (in-neither split) = cover split
  cover (in-left split) = function (cover split)
  cover (in-right split) = argument (cover split)
  cover (in-both split) = both (cover split)

uses-used : (typing : Γ ⊢ t ∶ σ) → uses t ≡ erase (used typing)
uses-used (var y) = erase-singleton (single y)
uses-used (ƛ body) = cong outer (uses-used body) ⟫ erase-pop (used body)
uses-used (f · a) = cong₂ merge (uses-used f) (uses-used a) ⟫ erase-union (union (used f) (used a))

Compiles : (Lambda → Comb) → Set
Compiles translation = ∀ {Γ t σ} (typing : Γ ⊢ t ∶ σ) →
  Code (translation t) ⌊ used typing ⌋ σ ⟦ typing ⟧ᵘ

module _ {lift apply} (follows : Follows lift apply) where

  open Follows follows

  variable-sound : (only : Singleton Δ x σ) → Code I ⌊ Δ ⌋ σ (the only)
  variable-sound here = waits (closed ⊢I)
  variable-sound (there only) = variable-sound only

  bind-sound : ∀ (Δ : Subset (σ ∷ Γ)) {f} → Code c ⌊ Δ ⌋ τ f →
    Code (bind lift (erase Δ) c) ⌊ pop Δ ⌋ (σ ⇒ τ) λ env v → f (push Δ env v)
  bind-sound none body = lifts-sound (lifts K 0 _) refl ⊢K body
  bind-sound (drop Δ) body = lifts-sound (lifts K _ _) (erase-count Δ) ⊢K body
  bind-sound (keep _) (waits body) = body

  compile-preserves : Compiles (compile lift apply)
  compile-preserves (var y) = variable-sound (single y)
  compile-preserves (ƛ body) rewrite uses-used body =
    bind-sound (used body) (compile-preserves body)
  compile-preserves (f · a) rewrite uses-used f | uses-used a =
    applies-sound (applies _ _ _) (cover (union (used f) (used a)))
      (compile-preserves f) (compile-preserves a)

-- Corollary: closed terms keep their ordinary meaning.
compiles-correct : ∀ {translation} → Compiles translation → Correct translation
compiles-correct compiles typing = closed-meaning typing (close (used typing) (compiles typing))
  where
  close : ∀ (Δ : Subset []) {f} → Code c ⌊ Δ ⌋ σ f → c ∶ σ ↦ f (restrict Δ tt)
  close none (closed meaning) = meaning
