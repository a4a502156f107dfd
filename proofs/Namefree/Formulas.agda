-- The definitions of de Bruijn's "Lambda calculus with namefree formulas involving symbols that
-- represent reference transforming mappings", with indices from 0 where the paper's start at 1.
--
-- The paper's recursions for rf and S are not structural, so each is given here in two stages.
-- Namefree.Clauses proves that they obey the paper's clauses.
module Namefree.Formulas (Constant : Set) where

open import Prelude

infixl 4 _⸴_
infixr 6 ƛ_ φ_∙_

-- A string is one formula or several, separated by commas: the paper's σ(Z).
data Sort : Set where
  formula string : Sort

Mapping : Set
Mapping = Nat → Nat

-- Section 5: formulas that may hold mappings.
data Z : Sort → Set where
  con : Constant → Z formula
  call : Constant → Z string → Z formula
  ξ : Nat → Z formula
  ƛ_ : Z formula → Z formula
  φ_∙_ : Mapping → Z formula → Z formula
  one : Z formula → Z string
  _⸴_ : Z string → Z formula → Z string

-- Those that hold none.
data Z₀ : Sort → Set where
  con : Constant → Z₀ formula
  call : Constant → Z₀ string → Z₀ formula
  ξ : Nat → Z₀ formula
  ƛ_ : Z₀ formula → Z₀ formula
  one : Z₀ formula → Z₀ string
  _⸴_ : Z₀ string → Z₀ formula → Z₀ string

variable
  s : Sort

-- Z₀ as a subset of Z.
⌜_⌝ : Z₀ s → Z s
⌜ con c ⌝ = con c
⌜ call c zs ⌝ = call c ⌜ zs ⌝
⌜ ξ n ⌝ = ξ n
⌜ ƛ z ⌝ = ƛ ⌜ z ⌝
⌜ one z ⌝ = one ⌜ z ⌝
⌜ zs ⸴ z ⌝ = ⌜ zs ⌝ ⸴ ⌜ z ⌝

-- Section 6: substitution, which shifts by leaving a mapping behind.
Ω* : (Nat → Z formula) → Nat → Z formula
Ω* Ω zero = ξ 0
Ω* Ω (suc k) = φ suc ∙ Ω k

subst : (Nat → Z formula) → Z s → Z s
subst Ω (con c) = con c
subst Ω (call c zs) = call c (subst Ω zs)
subst Ω (ξ n) = Ω n
subst Ω (ƛ z) = ƛ subst (Ω* Ω) z
subst Ω (φ θ ∙ z) = subst (Ω ∘ θ) z
subst Ω (one z) = one (subst Ω z)
subst Ω (zs ⸴ z) = subst Ω zs ⸴ subst Ω z

-- Section 7: the reduced form.
θ* : Mapping → Mapping
θ* θ zero = zero
θ* θ (suc k) = suc (θ k)

-- The reduced form of what stands under the mapping θ.
rf-under : Mapping → Z s → Z₀ s
rf-under θ (con c) = con c
rf-under θ (call c zs) = call c (rf-under θ zs)
rf-under θ (ξ n) = ξ (θ n)
rf-under θ (ƛ z) = ƛ rf-under (θ* θ) z
rf-under θ (φ η ∙ z) = rf-under (θ ∘ η) z
rf-under θ (one z) = one (rf-under θ z)
rf-under θ (zs ⸴ z) = rf-under θ zs ⸴ rf-under θ z

rf : Z s → Z₀ s
rf (con c) = con c
rf (call c zs) = call c (rf zs)
rf (ξ n) = ξ n
rf (ƛ z) = ƛ rf z
rf (φ θ ∙ z) = rf-under θ z
rf (one z) = one (rf z)
rf (zs ⸴ z) = rf zs ⸴ rf z

-- Section 10: substitution without mappings, which shifts at once.
rename : Mapping → Z₀ s → Z₀ s
rename θ (con c) = con c
rename θ (call c zs) = call c (rename θ zs)
rename θ (ξ n) = ξ (θ n)
rename θ (ƛ z) = ƛ rename (θ* θ) z
rename θ (one z) = one (rename θ z)
rename θ (zs ⸴ z) = rename θ zs ⸴ rename θ z

shifted : (Nat → Z₀ formula) → Nat → Z₀ formula
shifted Ω zero = ξ 0
shifted Ω (suc k) = rename suc (Ω k)

S : (Nat → Z₀ formula) → Z₀ s → Z₀ s
S Ω (con c) = con c
S Ω (call c zs) = call c (S Ω zs)
S Ω (ξ n) = Ω n
S Ω (ƛ z) = ƛ S (shifted Ω) z
S Ω (one z) = one (S Ω z)
S Ω (zs ⸴ z) = S Ω zs ⸴ S Ω z
