-- Theorems 9.1 to 9.5, 10.1 and 10.2: up to reduced form, substitution with mappings is ordinary
-- substitution, and obeys its laws.
--
-- Theorem 9.3 is corrected. The scan has "φ maps ℕ into ℕ and Ω(n) = φ(θ(n))", which is not even
-- a formula, since φ makes a symbol of a mapping. It must be θ that maps ℕ into ℕ, and
-- Ω(n) = ξ(θ(n)).
module Namefree.Substitution (Constant : Set) where

open import Namefree.Formulas Constant
open import Namefree.Fusion Constant
open import Namefree.ReducedForms Constant
open import Prelude

private variable
  Ω : Nat → Z formula
  Λ : Nat → Z₀ formula

-- Every theorem below is this one and a law of Namefree.Fusion.
rf-subst : rf ∘ Ω ≗ Λ → (z : Z s) → rf (subst Ω z) ≡ S Λ (rf z)
rf-subst same (con _) = refl
rf-subst same (call c zs) = cong (call c) (rf-subst same zs)
rf-subst same (ξ n) = same n
rf-subst {Ω} same (ƛ z) = cong ƛ_ (rf-subst (λ where
  zero → refl
  (suc k) → rf-under-renames suc (Ω k) ⟫ cong (rename suc) (same k)) z)
rf-subst {Λ = Λ} same (φ η ∙ z) = rf-subst (λ n → same (η n)) z
  ⟫ sym (S-rename (λ _ → refl) (rf z))
  ⟫ cong (S Λ) (sym (rf-under-renames η z))
rf-subst same (one z) = cong one (rf-subst same z)
rf-subst same (zs ⸴ z) = cong₂ _⸴_ (rf-subst same zs) (rf-subst same z)

theorem-9-2 : ∀ Ω Ω₁ → Ω₁ ≗ (λ n → ⌜ rf (Ω n) ⌝) → (z : Z s) →
  rf (subst Ω z) ≡ rf (subst Ω₁ ⌜ rf z ⌝)
theorem-9-2 Ω Ω₁ defined z = rf-subst (λ _ → refl) z
  ⟫ cong (S (rf ∘ Ω)) (sym (theorem-8-1 z))
  ⟫ sym (rf-subst (λ n → cong rf (defined n) ⟫ theorem-8-1 (Ω n)) ⌜ rf z ⌝)

theorem-9-1 : ∀ Ω θ z → rf (subst Ω ⌜ rf (φ θ ∙ z) ⌝) ≡ rf (subst (Ω ∘ θ) ⌜ rf z ⌝)
theorem-9-1 Ω θ z = reduced-first Ω (φ θ ∙ z) ⟫ sym (reduced-first (Ω ∘ θ) z)
  where
  reduced-first : ∀ Ω (z : Z formula) → rf (subst Ω ⌜ rf z ⌝) ≡ rf (subst Ω z)
  reduced-first Ω z = rf-subst (λ _ → refl) ⌜ rf z ⌝
    ⟫ cong (S (rf ∘ Ω)) (theorem-8-1 z)
    ⟫ sym (rf-subst (λ _ → refl) z)

theorem-9-3 : ∀ θ Ω → Ω ≗ ξ ∘ θ → ∀ z → rf (subst Ω z) ≡ rf (φ θ ∙ z)
theorem-9-3 θ Ω defined z = rf-subst (λ n → cong rf (defined n)) z
  ⟫ sym (rename-as-S (λ _ → refl) (rf z))
  ⟫ sym (rf-under-renames θ z)

theorem-9-4 : ∀ Ω θ Ω₁ → Ω₁ ≗ (λ n → φ θ ∙ Ω n) → ∀ z → rf (subst Ω₁ z) ≡ rf (φ θ ∙ subst Ω z)
theorem-9-4 Ω θ Ω₁ defined z = rf-subst (λ n → cong rf (defined n) ⟫ rf-under-renames θ (Ω n)) z
  ⟫ sym (rename-S (λ _ → refl) (rf z))
  ⟫ cong (rename θ) (sym (rf-subst (λ _ → refl) z))
  ⟫ sym (rf-under-renames θ (subst Ω z))

-- Ψ is the paper's Σ.
theorem-9-5 : ∀ Ω Ψ A → A ≗ subst Ω ∘ Ψ → (z : Z s) → rf (subst Ω (subst Ψ z)) ≡ rf (subst A z)
theorem-9-5 Ω Ψ A defined z = rf-subst (λ _ → refl) (subst Ψ z)
  ⟫ cong (S (rf ∘ Ω)) (rf-subst (λ _ → refl) z)
  ⟫ S-S (λ _ → refl) (rf z)
  ⟫ sym (rf-subst (λ n → cong rf (defined n) ⟫ rf-subst (λ _ → refl) (Ψ n)) z)

theorem-10-1 : ∀ θ Θ → Θ ≗ ξ ∘ θ → ∀ z → rf (φ θ ∙ ⌜ z ⌝) ≡ S Θ z
theorem-10-1 θ Θ defined z = rf-under-renames θ ⌜ z ⌝
  ⟫ cong (rename θ) (theorem-8-2 z)
  ⟫ rename-as-S (λ n → sym (defined n)) z

theorem-10-2 : ∀ Ω (z : Z₀ s) → S Ω z ≡ rf (subst (⌜_⌝ ∘ Ω) ⌜ z ⌝)
theorem-10-2 Ω z = cong (S Ω) (sym (theorem-8-2 z))
  ⟫ sym (rf-subst (λ n → theorem-8-2 (Ω n)) ⌜ z ⌝)
