-- Theorem (`compile-equal`): for `kiselyov`, `bulk` and any other algorithm that follows their
-- rules, the code of a term, applied to the term's variables, is beta-eta-equal to the term.
-- The term needs no type.
module Untyped.Semantic where

open import Algorithm.Semantic
open import Prelude
open import Rules.Semantic
open import Syntax
open import Untyped.Code
open import Untyped.Combinators
open import Untyped.Conversion

-- What stands for each variable that is used, innermost first.
pick : Uses → Substitution → List Lambda
pick [] _ = []
pick (true ∷ rest) ρ = ρ 0 ∷ pick rest (ρ ∘ suc)
pick (false ∷ rest) ρ = pick rest (ρ ∘ suc)

private
  all-left : ∀ used ρ → Split (repeat (count used) function []) (pick used ρ) [] (pick used ρ)
  all-left [] _ = []
  all-left (true ∷ rest) ρ = function (all-left rest _)
  all-left (false ∷ rest) ρ = all-left rest _

  all-right : ∀ used ρ → Split (repeat (count used) argument []) [] (pick used ρ) (pick used ρ)
  all-right [] _ = []
  all-right (true ∷ rest) ρ = argument (all-right rest _)
  all-right (false ∷ rest) ρ = all-right rest _

  split : ∀ left right ρ →
    Split (sides left right) (pick left ρ) (pick right ρ) (pick (merge left right) ρ)
  split [] right ρ = all-right right ρ
  split left@(_ ∷ _) [] ρ = all-left left ρ
  split (true ∷ left) (true ∷ right) _ = both (split left right _)
  split (true ∷ left) (false ∷ right) _ = function (split left right _)
  split (false ∷ left) (true ∷ right) _ = argument (split left right _)
  split (false ∷ left) (false ∷ right) _ = split left right _

  variable-equal : ∀ x ρ → definition identity ⋆ pick (just-index x) ρ ≈[ eta ] ρ x
  variable-equal zero _ = β
  variable-equal (suc x) ρ = variable-equal x (ρ ∘ suc)

  shift-applied : ∀ γ d used ρ → ↑ (expand γ d ⋆ pick used ρ) ≡ expand (↑ ∘ γ) d ⋆ pick used (↑ ∘ ρ)
  shift-applied γ d [] _ = shift-expand γ d
  shift-applied γ d (true ∷ rest) ρ = cong (_· ↑ (ρ 0)) (shift-applied γ d rest _)
  shift-applied γ d (false ∷ rest) _ = shift-applied γ d rest _

  -- A closed term uses nothing.
  used? : Nat → Uses → Bool
  used? _ [] = false
  used? zero (first ∷ _) = first
  used? (suc x) (_ ∷ rest) = used? x rest

  used?-index : ∀ x y → used? x (just-index y) ≡ (x == y)
  used?-index zero zero = refl
  used?-index zero (suc _) = refl
  used?-index (suc _) zero = refl
  used?-index (suc x) (suc y) = used?-index x y

  used?-outer : ∀ x used → used? x (outer used) ≡ used? (suc x) used
  used?-outer _ [] = refl
  used?-outer _ (_ ∷ _) = refl

  used?-merge : ∀ x left right → used? x (merge left right) ≡ used? x left ∨ used? x right
  used?-merge _ [] _ = refl
  used?-merge x left@(_ ∷ _) [] = sym (∨-false (used? x left))
  used?-merge zero (_ ∷ _) (_ ∷ _) = refl
  used?-merge (suc x) (_ ∷ left) (_ ∷ right) = used?-merge x left right

  uses-free : ∀ x t → used? x (uses t) ≡ free x t
  uses-free x (var y) = used?-index x y
  uses-free x (ƛ t) = used?-outer x (uses t) ⟫ uses-free (suc x) t
  uses-free x (t · u) = used?-merge x (uses t) (uses u) ⟫ cong₂ _∨_ (uses-free x t) (uses-free x u)

  pick-none : ∀ used ρ → (∀ x → used? x used ≡ false) → pick used ρ ≡ []
  pick-none [] _ _ = refl
  pick-none (false ∷ rest) _ none = pick-none rest _ λ x → none (suc x)
  pick-none (true ∷ _) _ none with () ← none 0

module _ {lift apply} (follows : Follows lift apply) where

  open Follows follows

  -- A code has no variables, so γ, which says what they stand for, may be anything.
  bind-equal : ∀ used d γ ρ → expand γ (bind lift used d) ⋆ pick (outer used) ρ
    ≈[ with-eta ] ƛ expand (↑ ∘ γ) d ⋆ pick used (shifted ρ)
  bind-equal [] d γ _ = applies-equal γ (lifts K 0 d) [] ⨾ β ⨾ ƛ≈ (exactly (shift-expand γ d))
  bind-equal (false ∷ rest) d γ ρ =
    applies-equal γ (lifts K _ d) (all-right rest ρ) ⨾ β ⨾ ƛ≈ (exactly (shift-applied γ d rest ρ))
  bind-equal (true ∷ rest) d γ ρ = back η ⨾ ƛ≈ (exactly (shift-applied γ d rest ρ) ·≈ same)

  compile-equal : ∀ t γ ρ →
    expand γ (compile lift apply t) ⋆ pick (uses t) ρ ≈[ with-eta ] substitute ρ t
  compile-equal (var x) _ ρ = variable-equal x ρ
  compile-equal (ƛ t) γ ρ = bind-equal (uses t) _ γ ρ ⨾ ƛ≈ (compile-equal t _ _)
  compile-equal (t · u) γ ρ = applies-equal γ (applies _ _ _) (split (uses t) (uses u) ρ)
    ⨾ compile-equal t γ ρ ·≈ compile-equal u γ ρ

  compile-equal-closed : EqualIfClosed with-eta (compile lift apply)
  compile-equal-closed t closed =
    exactly (cong (expand var (compile lift apply t) ⋆_)
      (sym (pick-none (uses t) var λ x → uses-free x t ⟫ closed x)))
    ⨾ compile-equal t var var ⨾ exactly (substitute-identity (λ _ → refl) t)
