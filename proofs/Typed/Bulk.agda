-- Theorem: `bulk` keeps usage set, type and meaning.
open import Prelude

module Typed.Bulk (Atom : Nat → Set) where

open import Algorithm.Bulk
open import Algorithm.Semantic
open import Syntax
open import Typed.Application Atom
open import Typed.Code Atom
open import Typed.Meaning Atom
open import Typed.Types

private
  -- Bₙ c d x₁ … xₙ = c (d x₁ … xₙ), when the router has `taken` variables already.
  under : ∀ {taken width r g d f} → length Θ + taken ≡ width → Routes argument taken α β γ r →
    c ∶ α ↦ g → Code d Θ β f → Code (Bₙ width · c · d) Θ γ (r g ∘ f)
  under refl routes c (closed d) = closed (⊢route routes · c · d)
  under total routes c (waits d) = waits (under (+-suc _ _ ⟫ total) (B-step routes) c d)

  -- Bₙ c x₀ x₁ … xₙ = c (I x₀ x₁ … xₙ)
  under-I : ∀ {taken width r g d f} → length Θ + taken ≡ width → Routes argument taken α β γ r →
    c ∶ α ↦ g → Code d (ρ ∷ Θ) β f → Holds (is-I d) → Code (Bₙ width · c) (ρ ∷ Θ) γ (r g ∘ f)
  under-I refl routes c (waits (closed d)) is-identity =
    waits (closed (after-I (⊢route routes · c) d is-identity))
  under-I total routes c (waits d@(waits _)) is-identity =
    waits (under-I (+-suc _ _ ⟫ total) (B-step routes) c d is-identity)

lift-sound : SoundLift lift
lift-sound c (closed d) = closed (c · d)
lift-sound c (waits (closed d)) = waits (closed (compose-or-eta c d))
lift-sound {d = code} c d@(waits (waits _)) = by-cases (λ c → Code c _ _ _) (is-I code)
  (under-I (+-zero _) nothing-left c d)
  (under (+-zero _) nothing-left c d)

open Rules {lift} lift-sound

private
  repeat-last : ∀ more side rest → repeat more side (side ∷ rest) ≡ repeat (suc more) side rest
  repeat-last zero _ _ = refl
  repeat-last (suc more) side rest = cong (side ∷_) (repeat-last more side rest)

  -- All but the outermost of the variables are routed, and that one goes by eta.
  compose-sound : ∀ more rest {f a} → Holds (in-argument rest == 0) → Holds (is-I a) →
    Applies (repeat (suc more) argument rest) f a (compose more (in-function rest) f)
  compose-sound zero _ = eta
  compose-sound more@(suc _) rest {f} {a} none is-identity =
    transport (λ all → Applies all f a (compose more (in-function rest) f))
      (repeat-last more argument rest) (routed more (eta none is-identity))

-- The rules are sound however the variables are cut into runs.
apply-runs-sound : ∀ runs f a → Applies (flatten runs) f a (apply-runs runs f a)
apply-runs-sound [] _ _ = no-variables
apply-runs-sound runs@((side , more) ∷ later) f a =
  by-cases (Applies all f a) (in-function all == 0) closed-function (
  by-cases (Applies all f a) (same-side side argument ∧ in-argument rest == 0 ∧ is-I a)
    (λ guard → eta-guard side {Composes} guard (compose-sound more rest))
    (routed (suc more) (apply-runs-sound later _ a)))
  where
  all rest : List Side
  all = flatten runs
  rest = flatten later

  Composes : Side → Set
  Composes side = Applies (repeat (suc more) side rest) f a (compose more (in-function rest) f)

private
  same-side-equal : ∀ side next → Holds (same-side side next) → next ≡ side
  same-side-equal function function _ = refl
  same-side-equal argument argument _ = refl
  same-side-equal both both _ = refl

  flatten-extend : ∀ side runs → flatten (extend side runs) ≡ side ∷ flatten runs
  flatten-extend _ [] = refl
  flatten-extend side runs@((next , _) ∷ _) =
    by-cases (λ longer → flatten longer ≡ side ∷ flatten runs) (same-side side next)
      (λ same → cong (_∷ flatten runs) (same-side-equal side next same)) refl

  flatten-runs : ∀ all → flatten (longest-runs all) ≡ all
  flatten-runs [] = refl
  flatten-runs (side ∷ rest) =
    flatten-extend side (longest-runs rest) ⟫ cong (side ∷_) (flatten-runs rest)

apply-sound : SoundApply apply
apply-sound all f a = transport (λ sides → Applies sides f a (apply all f a))
  (flatten-runs all) (apply-runs-sound (longest-runs all) f a)

bulk-preserves : Compiles bulk
bulk-preserves = compile-preserves lift-sound apply-sound
