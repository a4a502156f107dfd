-- Theorems 8.1 to 8.4: reducing twice is reducing once; what has no mappings is reduced already;
-- one may reduce under a mapping first; and the identity mapping does nothing.
module Namefree.ReducedForms (Constant : Set) where

open import Namefree.Formulas Constant
open import Namefree.Fusion Constant
open import Prelude

-- A mapping renames the reduced form of what stands under it.
rf-under-renames : ∀ θ (z : Z s) → rf-under θ z ≡ rename θ (rf z)
rf-under-renames θ (con _) = refl
rf-under-renames θ (call c zs) = cong (call c) (rf-under-renames θ zs)
rf-under-renames θ (ξ n) = refl
rf-under-renames θ (ƛ z) = cong ƛ_ (rf-under-renames (θ* θ) z)
rf-under-renames θ (φ η ∙ z) = rf-under-renames (θ ∘ η) z
  ⟫ sym (rename-rename (λ _ → refl) (rf z))
  ⟫ cong (rename θ) (sym (rf-under-renames η z))
rf-under-renames θ (one z) = cong one (rf-under-renames θ z)
rf-under-renames θ (zs ⸴ z) = cong₂ _⸴_ (rf-under-renames θ zs) (rf-under-renames θ z)

theorem-8-2 : (z : Z₀ s) → rf ⌜ z ⌝ ≡ z
theorem-8-2 (con _) = refl
theorem-8-2 (call c zs) = cong (call c) (theorem-8-2 zs)
theorem-8-2 (ξ _) = refl
theorem-8-2 (ƛ z) = cong ƛ_ (theorem-8-2 z)
theorem-8-2 (one z) = cong one (theorem-8-2 z)
theorem-8-2 (zs ⸴ z) = cong₂ _⸴_ (theorem-8-2 zs) (theorem-8-2 z)

theorem-8-1 : (z : Z s) → rf ⌜ rf z ⌝ ≡ rf z
theorem-8-1 z = theorem-8-2 (rf z)

theorem-8-3 : ∀ θ z → rf (φ θ ∙ z) ≡ rf (φ θ ∙ ⌜ rf z ⌝)
theorem-8-3 θ z = rf-under-renames θ z
  ⟫ cong (rename θ) (sym (theorem-8-1 z))
  ⟫ sym (rf-under-renames θ ⌜ rf z ⌝)

theorem-8-4 : ∀ θ₀ → θ₀ ≗ id → ∀ z → rf (φ θ₀ ∙ z) ≡ rf z
theorem-8-4 θ₀ is-identity z = rf-under-renames θ₀ z ⟫ rename-identity is-identity (rf z)
