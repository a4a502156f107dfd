-- Theorem: `kiselyov` follows the rules of Rules.Semantic.
module Rules.Kiselyov where

open import Algorithm.Kiselyov
open import Algorithm.Semantic
open import Prelude
open import Rules.Semantic
open import Syntax

private
  lifts-closed : ∀ c n d → Lifts c (in-function (repeat n argument [])) d (c · d)
  lifts-closed c zero d = by-application
  lifts-closed c (suc n) d = lifts-closed c n d

  lifts : ∀ c n d → Lifts c n d (lift c n d)
  lifts _ zero _ = by-application
  lifts c (suc zero) d = lifts-once c d
  lifts c (suc n@(suc _)) d = by-routing argument 1 (lifts-closed B n c) (lifts (B · c) n d)

  closed-argument : ∀ side rest f a → Holds (in-argument (side ∷ rest) == 0) →
    Applies (side ∷ rest) f a (lift (C · C · a) (in-function rest) f)
  closed-argument function _ _ _ none = by-flipping none (lifts _ _ _)

  applies : ∀ all f a → Applies all f a (apply all f a)
  applies [] _ _ = by-application
  applies all@(side ∷ rest) f a =
    by-cases (Applies all f a) (in-function all == 0)
      (λ none → closed-function all none (lifts _ _ _)) (
    by-cases (Applies all f a) (in-argument all == 0 ∧ not (in-function all == 1 ∧ is-I f))
      (λ guard → closed-argument side rest f a (fst (both-hold _ guard))) (
    by-cases (Applies all f a) (same-side side argument ∧ in-argument rest == 0 ∧ is-I a)
      (λ guard → eta-guard side {λ side → Applies (side ∷ rest) f a f} guard (I-by-eta a))
      (by-routing side 1 (lifts _ _ _) (applies rest _ a))))

kiselyov-follows : Follows lift apply
kiselyov-follows = record { lifts = lifts ; applies = applies }
