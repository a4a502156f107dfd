-- Theorem: `bulk` follows the rules of Rules.Semantic.
module Rules.Bulk where

open import Algorithm.Bulk
open import Algorithm.Semantic
open import Prelude
open import Rules.Semantic
open import Syntax

private
  repeat-last : ∀ more side rest → repeat more side (side ∷ rest) ≡ repeat (suc more) side rest
  repeat-last zero _ _ = refl
  repeat-last (suc more) side rest = cong (side ∷_) (repeat-last more side rest)

  -- All but the outermost variable of the run are routed, and that one goes by eta.
  wide-eta : ∀ {f c} more rest a → Lifts (Bₙ more) (in-function rest) f c →
    Holds (in-argument rest == 0) → Holds (is-I a) → Applies (repeat (suc more) argument rest) f a c
  wide-eta {f} {c} more rest a lifted none is-identity =
    transport (λ all → Applies all f a c) (repeat-last more argument rest)
      (by-routing argument more lifted (I-by-eta a none is-identity))

  lifts : ∀ c n d → Lifts c n d (lift c n d)
  lifts _ zero _ = by-application
  lifts c (suc zero) d = lifts-once c d
  lifts c (suc n@(suc _)) d = by-cases (Lifts c (suc n) d) (is-I d)
    (wide-eta n [] d by-application tt)
    (by-routing argument (suc n) by-application by-application)

  composes : ∀ more rest f a → Holds (in-argument rest == 0) → Holds (is-I a) →
    Applies (repeat (suc more) argument rest) f a (compose more (in-function rest) f)
  composes zero _ _ a = I-by-eta a
  composes more@(suc _) rest _ a = wide-eta more rest a (lifts _ _ _)

  -- This holds however the variables are cut into runs.
  applies-runs : ∀ runs f a → Applies (flatten runs) f a (apply-runs runs f a)
  applies-runs [] _ _ = by-application
  applies-runs runs@((side , more) ∷ later) f a =
    by-cases (Applies all f a) (in-function all == 0)
      (λ none → closed-function all none (lifts _ _ _)) (
    by-cases (Applies all f a) (same-side side argument ∧ in-argument rest == 0 ∧ is-I a)
      (λ guard → eta-guard side {Composes} guard (composes more rest f a))
      (by-routing side (suc more) (lifts _ _ _) (applies-runs later _ a)))
    where
    all rest : List Side
    all = flatten runs
    rest = flatten later

    Composes : Side → Set
    Composes side = Applies (repeat (suc more) side rest) f a (compose more (in-function rest) f)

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

  applies : ∀ all f a → Applies all f a (apply all f a)
  applies all f a = transport (λ sides → Applies sides f a (apply all f a))
    (flatten-runs all) (applies-runs (longest-runs all) f a)

bulk-follows : Follows lift apply
bulk-follows = record { lifts = lifts ; applies = applies }
