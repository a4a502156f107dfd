-- Theorem: in Z₀, two renamings or substitutions in a row are one.
--
-- Each law takes the combined map as any function with the right values. Under a lambda the two
-- sides build that map in different ways, and only extensionality could call them equal.
module Namefree.Fusion (Constant : Set) where

open import Namefree.Formulas Constant
open import Prelude

private variable
  θ η κ : Mapping
  Ω Ψ Λ : Nat → Z₀ formula

-- The fact on which the paper's proof of theorem 8.3 turns: (θη)* = θ*η*.
θ*-composes : θ ∘ η ≗ κ → θ* θ ∘ θ* η ≗ θ* κ
θ*-composes same zero = refl
θ*-composes same (suc k) = cong suc (same k)

rename-identity : θ ≗ id → (z : Z₀ s) → rename θ z ≡ z
rename-identity same (con _) = refl
rename-identity same (call c zs) = cong (call c) (rename-identity same zs)
rename-identity same (ξ n) = cong ξ (same n)
rename-identity same (ƛ z) = cong ƛ_ (rename-identity (λ where
  zero → refl
  (suc k) → cong suc (same k)) z)
rename-identity same (one z) = cong one (rename-identity same z)
rename-identity same (zs ⸴ z) = cong₂ _⸴_ (rename-identity same zs) (rename-identity same z)

rename-rename : θ ∘ η ≗ κ → (z : Z₀ s) → rename θ (rename η z) ≡ rename κ z
rename-rename same (con _) = refl
rename-rename same (call c zs) = cong (call c) (rename-rename same zs)
rename-rename same (ξ n) = cong ξ (same n)
rename-rename same (ƛ z) = cong ƛ_ (rename-rename (θ*-composes same) z)
rename-rename same (one z) = cong one (rename-rename same z)
rename-rename same (zs ⸴ z) = cong₂ _⸴_ (rename-rename same zs) (rename-rename same z)

rename-as-S : ξ ∘ θ ≗ Ω → (z : Z₀ s) → rename θ z ≡ S Ω z
rename-as-S same (con _) = refl
rename-as-S same (call c zs) = cong (call c) (rename-as-S same zs)
rename-as-S same (ξ n) = same n
rename-as-S same (ƛ z) = cong ƛ_ (rename-as-S (λ where
  zero → refl
  (suc k) → cong (rename suc) (same k)) z)
rename-as-S same (one z) = cong one (rename-as-S same z)
rename-as-S same (zs ⸴ z) = cong₂ _⸴_ (rename-as-S same zs) (rename-as-S same z)

S-rename : Ω ∘ θ ≗ Λ → (z : Z₀ s) → S Ω (rename θ z) ≡ S Λ z
S-rename same (con _) = refl
S-rename same (call c zs) = cong (call c) (S-rename same zs)
S-rename same (ξ n) = same n
S-rename same (ƛ z) = cong ƛ_ (S-rename (λ where
  zero → refl
  (suc k) → cong (rename suc) (same k)) z)
S-rename same (one z) = cong one (S-rename same z)
S-rename same (zs ⸴ z) = cong₂ _⸴_ (S-rename same zs) (S-rename same z)

S-pointwise : Ω ≗ Λ → (z : Z₀ s) → S Ω z ≡ S Λ z
S-pointwise same z = sym (S-rename {θ = id} (λ _ → refl) z) ⟫ S-rename same z

rename-shift : ∀ θ (z : Z₀ s) → rename (θ* θ) (rename suc z) ≡ rename suc (rename θ z)
rename-shift θ z = rename-rename (λ _ → refl) z ⟫ sym (rename-rename (λ _ → refl) z)

rename-S : rename θ ∘ Ω ≗ Λ → (z : Z₀ s) → rename θ (S Ω z) ≡ S Λ z
rename-S same (con _) = refl
rename-S same (call c zs) = cong (call c) (rename-S same zs)
rename-S same (ξ n) = same n
rename-S {θ} {Ω} same (ƛ z) = cong ƛ_ (rename-S (λ where
  zero → refl
  (suc k) → rename-shift θ (Ω k) ⟫ cong (rename suc) (same k)) z)
rename-S same (one z) = cong one (rename-S same z)
rename-S same (zs ⸴ z) = cong₂ _⸴_ (rename-S same zs) (rename-S same z)

S-shift : ∀ Ω (z : Z₀ s) → S (shifted Ω) (rename suc z) ≡ rename suc (S Ω z)
S-shift Ω z = S-rename (λ _ → refl) z ⟫ sym (rename-S (λ _ → refl) z)

S-S : S Ω ∘ Ψ ≗ Λ → (z : Z₀ s) → S Ω (S Ψ z) ≡ S Λ z
S-S same (con _) = refl
S-S same (call c zs) = cong (call c) (S-S same zs)
S-S same (ξ n) = same n
S-S {Ω} {Ψ} same (ƛ z) = cong ƛ_ (S-S (λ where
  zero → refl
  (suc k) → S-shift Ω (Ψ k) ⟫ cong (rename suc) (same k)) z)
S-S same (one z) = cong one (S-S same z)
S-S same (zs ⸴ z) = cong₂ _⸴_ (S-S same zs) (S-S same z)
