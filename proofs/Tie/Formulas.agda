-- De Bruijn's three operations, on formulas made from lambda terms by strewing them with mappings
-- and constants. tests/proofs/formulas.rs makes the same formulas.
module Tie.Formulas where

open import Prelude
open import Syntax using (Lambda; var; ƛ_; _·_)
open import Namefree.Formulas ⊤
open import Tie.Digest

private
  -- Neither injective nor monotone.
  θ : Mapping
  θ 0 = 2
  θ 1 = 0
  θ (suc n) = n

  -- No mapping, θ, a shift, or both, in turn.
  strew : Nat → Z formula → Z formula
  strew 0 z = z
  strew 1 z = φ θ ∙ z
  strew 2 z = φ suc ∙ z
  strew 3 z = φ θ ∙ φ suc ∙ z
  strew (suc (suc (suc (suc turn)))) z = strew turn z

  formula-of : Nat → Lambda → Z formula
  formula-of turn (var y) = strew turn (ξ y)
  formula-of turn (ƛ t) = strew turn (ƛ formula-of (1 + turn) t)
  formula-of turn (t · u) =
    strew turn (call tt (one (formula-of (1 + turn) t) ⸴ con tt ⸴ formula-of (2 + turn) u))

  -- It has a bound variable, a free one and a mapping.
  Ω : Nat → Z formula
  Ω n = ƛ call tt (one (ξ 0) ⸴ φ θ ∙ ξ (2 + n))

  -- As the term in which the constant is a named variable, applied to its arguments.
  feed-formula : Z₀ s → Nat → Nat
  feed-formula (con _) hash = feed 9 hash
  feed-formula (call _ zs) hash = feed-formula zs hash
  feed-formula (ξ n) hash = feed (8 * n) hash
  feed-formula (ƛ z) hash = feed 1 hash ▹ feed-formula z
  feed-formula (one z) hash = feed 2 hash ▹ feed 9 ▹ feed-formula z
  feed-formula (zs ⸴ z) hash = feed 2 hash ▹ feed-formula zs ▹ feed-formula z

reduced substituted substituted-eagerly : Z formula → Z₀ formula
reduced = rf
substituted z = rf (subst Ω z)
substituted-eagerly z = S (rf ∘ Ω) (rf z)

formula-digest : (Z formula → Z₀ formula) → List Lambda → Nat
formula-digest operation terms = feed-all (feed-formula ∘ operation ∘ formula-of 0) terms 1
