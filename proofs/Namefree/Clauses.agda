-- Theorem: rf and S obey the clauses by which the paper defines them. The clauses that are not
-- listed here, and all those of subst, are lines of Namefree.Formulas.
module Namefree.Clauses (Constant : Set) where

open import Namefree.Formulas Constant
open import Namefree.Fusion Constant
open import Prelude

-- Puts a mapping before each entry of a string.
p : Mapping → Z string → Z string
p θ (one z) = one (φ θ ∙ z)
p θ (zs ⸴ z) = p θ zs ⸴ φ θ ∙ z

rf-vi : ∀ θ c → rf (φ θ ∙ con c) ≡ con c
rf-vi _ _ = refl

rf-vii : ∀ θ c zs → rf (φ θ ∙ call c zs) ≡ call c (rf (p θ zs))
rf-vii θ c zs = cong (call c) (entries zs)
  where
  entries : ∀ zs → rf-under θ zs ≡ rf (p θ zs)
  entries (one _) = refl
  entries (zs ⸴ z) = cong (_⸴ rf-under θ z) (entries zs)

rf-viii : ∀ θ n → rf (φ θ ∙ ξ n) ≡ ξ (θ n)
rf-viii _ _ = refl

rf-ix : ∀ θ z → rf (φ θ ∙ ƛ z) ≡ ƛ rf (φ θ* θ ∙ z)
rf-ix _ _ = refl

rf-x : ∀ θ η z → rf (φ θ ∙ φ η ∙ z) ≡ rf (φ θ ∘ η ∙ z)
rf-x _ _ _ = refl

S-v : ∀ Ω Ω₁ → Ω₁ 0 ≡ ξ 0 → (∀ k → Ω₁ (suc k) ≡ S (ξ ∘ suc) (Ω k)) → ∀ z → S Ω (ƛ z) ≡ ƛ S Ω₁ z
S-v Ω Ω₁ at-zero at-suc z = cong ƛ_ (S-pointwise (λ where
  zero → sym at-zero
  (suc k) → rename-as-S (λ _ → refl) (Ω k) ⟫ sym (at-suc k)) z)
