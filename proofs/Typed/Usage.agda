-- Usage sets: which variables of its context a term uses.
--
-- Theorem (`used-free`): the set `used` of a well-typed term holds exactly its free variables.
module Typed.Usage where

open import Prelude
open import Syntax
open import Typed.Types

infixr 5 _∪_

-- `none` fits every context, so that a combinator has one usage set wherever it stands.
data Subset : Context → Set where
  none : Subset Γ
  drop keep : Subset Γ → Subset (σ ∷ Γ)

variable
  Δ Δ₁ Δ₂ : Subset Γ

-- The types of the members.
⌊_⌋ : Subset Γ → Context
⌊ none ⌋ = []
⌊ drop Δ ⌋ = ⌊ Δ ⌋
⌊ keep {σ = σ} Δ ⌋ = σ ∷ ⌊ Δ ⌋

member : Nat → Subset Γ → Bool
member _ none = false
member zero (drop _) = false
member zero (keep _) = true
member (suc x) (drop Δ) = member x Δ
member (suc x) (keep Δ) = member x Δ

singleton : Γ ∋ x ∶ σ → Subset Γ
singleton here = keep none
singleton (there y) = drop (singleton y)

pop : Subset (σ ∷ Γ) → Subset Γ
pop none = none
pop (drop Δ) = Δ
pop (keep Δ) = Δ

_∪_ : Subset Γ → Subset Γ → Subset Γ
none ∪ Δ = Δ
drop Δ ∪ none = drop Δ
keep Δ ∪ none = keep Δ
drop Δ₁ ∪ drop Δ₂ = drop (Δ₁ ∪ Δ₂)
keep Δ₁ ∪ drop Δ₂ = keep (Δ₁ ∪ Δ₂)
drop Δ₁ ∪ keep Δ₂ = keep (Δ₁ ∪ Δ₂)
keep Δ₁ ∪ keep Δ₂ = keep (Δ₁ ∪ Δ₂)

used : Γ ⊢ t ∶ σ → Subset Γ
used (var y) = singleton y
used (ƛ body) = pop (used body)
used (f · a) = used f ∪ used a

-- The graphs of `singleton` and `_∪_`: unlike the functions, they can be matched on.
data Singleton : Subset Γ → Nat → Type → Set where
  here : Singleton {σ ∷ Γ} (keep none) 0 σ
  there : {Δ : Subset Γ} → Singleton Δ x σ → Singleton {τ ∷ Γ} (drop Δ) (suc x) σ

data Union : Subset Γ → Subset Γ → Subset Γ → Set where
  none-left : {Δ : Subset Γ} → Union none Δ Δ
  none-right : {Δ : Subset Γ} → Union Δ none Δ
  in-neither : Union {Γ} Δ₁ Δ₂ Δ → Union {σ ∷ Γ} (drop Δ₁) (drop Δ₂) (drop Δ)
  in-left : Union {Γ} Δ₁ Δ₂ Δ → Union {σ ∷ Γ} (keep Δ₁) (drop Δ₂) (keep Δ)
  in-right : Union {Γ} Δ₁ Δ₂ Δ → Union {σ ∷ Γ} (drop Δ₁) (keep Δ₂) (keep Δ)
  in-both : Union {Γ} Δ₁ Δ₂ Δ → Union {σ ∷ Γ} (keep Δ₁) (keep Δ₂) (keep Δ)

single : (y : Γ ∋ x ∶ σ) → Singleton (singleton y) x σ
single here = here
single (there y) = there (single y)

union : (Δ₁ Δ₂ : Subset Γ) → Union Δ₁ Δ₂ (Δ₁ ∪ Δ₂)
union none _ = none-left
union (drop _) none = none-right
union (keep _) none = none-right
union (drop Δ₁) (drop Δ₂) = in-neither (union Δ₁ Δ₂)
union (keep Δ₁) (drop Δ₂) = in-left (union Δ₁ Δ₂)
union (drop Δ₁) (keep Δ₂) = in-right (union Δ₁ Δ₂)
union (keep Δ₁) (keep Δ₂) = in-both (union Δ₁ Δ₂)

member-singleton : ∀ y → Singleton Δ x σ → (y == x) ≡ member y Δ
member-singleton zero here = refl
member-singleton (suc _) here = refl
member-singleton zero (there _) = refl
member-singleton (suc y) (there only) = member-singleton y only

member-pop : ∀ y (Δ : Subset (σ ∷ Γ)) → member (suc y) Δ ≡ member y (pop Δ)
member-pop _ none = refl
member-pop _ (drop _) = refl
member-pop _ (keep _) = refl

member-union : ∀ y → Union Δ₁ Δ₂ Δ → member y Δ₁ ∨ member y Δ₂ ≡ member y Δ
member-union _ none-left = refl
member-union _ none-right = ∨-false _
member-union zero (in-neither _) = refl
member-union zero (in-left _) = refl
member-union zero (in-right _) = refl
member-union zero (in-both _) = refl
member-union (suc y) (in-neither split) = member-union y split
member-union (suc y) (in-left split) = member-union y split
member-union (suc y) (in-right split) = member-union y split
member-union (suc y) (in-both split) = member-union y split

used-free : ∀ y (typing : Γ ⊢ t ∶ σ) → free y t ≡ member y (used typing)
used-free y (var z) = member-singleton y (single z)
used-free y (ƛ body) = used-free (suc y) body ⟫ member-pop y (used body)
used-free y (f · a) =
  cong₂ _∨_ (used-free y f) (used-free y a) ⟫ member-union y (union (used f) (used a))
