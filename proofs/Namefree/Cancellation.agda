-- Section 11 compares two formulas that start with the same mapping by dropping it from both.
--
-- Theorem: that step is sound if the mapping is injective, and for no other mapping.
module Namefree.Cancellation (Constant : Set) where

open import Namefree.Formulas Constant
open import Namefree.ReducedForms Constant
open import Prelude

private variable
  θ : Mapping

Injective : Mapping → Set
Injective θ = ∀ m n → θ m ≡ θ n → m ≡ n

Cancels : Mapping → Set
Cancels θ = ∀ y z → rf (φ θ ∙ y) ≡ rf (φ θ ∙ z) → rf y ≡ rf z

private
  -- Two formulas are equal only if their parts are.
  SameParts : Z₀ s → Z₀ s → Set
  SameParts (con c) (con d) = c ≡ d
  SameParts (call c ys) (call d zs) = c ≡ d × ys ≡ zs
  SameParts (ξ m) (ξ n) = m ≡ n
  SameParts (ƛ y) (ƛ z) = y ≡ z
  SameParts (one y) (one z) = y ≡ z
  SameParts (ys ⸴ y) (zs ⸴ z) = ys ≡ zs × y ≡ z
  SameParts _ _ = ⊥

  parts : {y z : Z₀ s} → y ≡ z → SameParts y z
  parts {y = con _} refl = refl
  parts {y = call _ _} refl = refl , refl
  parts {y = ξ _} refl = refl
  parts {y = ƛ _} refl = refl
  parts {y = one _} refl = refl
  parts {y = _ ⸴ _} refl = refl , refl

θ*-injective : Injective θ → Injective (θ* θ)
θ*-injective _ zero zero _ = refl
θ*-injective injective (suc m) (suc n) same = cong suc (injective m n (cong (_- 1) same))

rename-injective : Injective θ → (y z : Z₀ s) → rename θ y ≡ rename θ z → y ≡ z
rename-injective _ (con _) (con _) same = same
rename-injective injective (call _ ys) (call _ zs) same =
  cong₂ call (fst (parts same)) (rename-injective injective ys zs (snd (parts same)))
rename-injective injective (ξ m) (ξ n) same = cong ξ (injective m n (parts same))
rename-injective injective (ƛ y) (ƛ z) same =
  cong ƛ_ (rename-injective (θ*-injective injective) y z (parts same))
rename-injective injective (one y) (one z) same =
  cong one (rename-injective injective y z (parts same))
rename-injective injective (ys ⸴ y) (zs ⸴ z) same = cong₂ _⸴_
  (rename-injective injective ys zs (fst (parts same)))
  (rename-injective injective y z (snd (parts same)))

injective-cancels : Injective θ → Cancels θ
injective-cancels {θ} injective y z same = rename-injective injective (rf y) (rf z)
  (sym (rf-under-renames θ y) ⟫ same ⟫ rf-under-renames θ z)

only-injective-cancels : Cancels θ → Injective θ
only-injective-cancels cancels m n same = parts (cancels (ξ m) (ξ n) (cong ξ same))

-- So the paper's rule, which has no such condition, is false.
not-all-cancel : ¬ (∀ θ → Cancels θ)
not-all-cancel all with only-injective-cancels {λ _ → 0} (all _) 0 1 refl
... | ()
