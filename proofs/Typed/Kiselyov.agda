-- Theorem: `kiselyov` keeps usage set, type and meaning.
open import Prelude

module Typed.Kiselyov (Atom : Nat → Set) where

open import Algorithm.Kiselyov
open import Algorithm.Semantic
open import Syntax
open import Typed.Application Atom
open import Typed.Code Atom
open import Typed.Meaning Atom

lift-sound : SoundLift lift
lift-sound c (closed d) = closed (c · d)
lift-sound c (waits (closed d)) = waits (closed (compose-or-eta c d))
lift-sound c (waits d@(waits _)) = waits (lift-sound (⊢B · c) d)

open Rules {lift} lift-sound

apply-sound : SoundApply apply
apply-sound [] _ _ = no-variables
apply-sound all@(side ∷ rest) f a =
  by-cases (Applies all f a) (in-function all == 0) closed-function (
  by-cases (Applies all f a) (in-argument all == 0 ∧ not (in-function all == 1 ∧ is-I f))
    (λ guard → closed-argument (fst (both-hold _ guard))) (
  by-cases (Applies all f a) (same-side side argument ∧ in-argument rest == 0 ∧ is-I a)
    (λ guard → eta-guard side {λ side → Applies (side ∷ rest) f a f} guard eta)
    (routed 1 (apply-sound rest _ a))))

kiselyov-preserves : Compiles kiselyov
kiselyov-preserves = compile-preserves lift-sound apply-sound
