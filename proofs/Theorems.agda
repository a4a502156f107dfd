-- The theorems on the translations, about the very functions that Tie.Agreement compares with Rust.
--
-- Preserves, Compiles   A well-typed term, open or closed, keeps its usage set, type and meaning.
-- Correct               So a closed one becomes a closed combinator term of its type and meaning.
-- Abstracts             ([x]M) N reduces to M[N/x], with or without types.
-- Equal, EqualIfClosed  The output is beta- or beta-eta-equal to the source, with or without types.
open import Prelude

module Theorems (Atom : Nat → Set) where

open import Algorithm.Bracket
open import Algorithm.Bulk using (bulk)
open import Algorithm.Kiselyov using (kiselyov)
open import Rules.Bracket
open import Rules.Bulk
open import Rules.Kiselyov
open import Syntax
open import Typed.Meaning Atom
open import Typed.Open Atom
open import Typed.Plain Atom
open import Typed.Selective Atom
open import Typed.Semantic Atom
open import Untyped.Bracket
open import Untyped.Conversion
open import Untyped.DefiningEquation
open import Untyped.Semantic

ski-preserves : Preserves ski
ski-preserves = translate-preserves plain-sound

ski-correct : Correct ski
ski-correct = preserves-correct ski-preserves

ski-abstracts : Abstracts plain
ski-abstracts = follows-abstracts plain-follows

ski-equal : Equal without-eta ski
ski-equal = translate-equal plain-follows

ski-value-preserves : Preserves ski-value
ski-value-preserves = translate-preserves by-value-sound

ski-value-correct : Correct ski-value
ski-value-correct = preserves-correct ski-value-preserves

ski-value-abstracts : Abstracts by-value
ski-value-abstracts = follows-abstracts by-value-follows

ski-value-equal : Equal without-eta ski-value
ski-value-equal = translate-equal by-value-follows

ski-k-preserves : Preserves ski-k
ski-k-preserves = translate-preserves (selective-sound SKI without-eta)

ski-k-correct : Correct ski-k
ski-k-correct = preserves-correct ski-k-preserves

ski-k-abstracts : Abstracts (selective SKI without-eta)
ski-k-abstracts = follows-abstracts (selective-follows SKI without-eta)

ski-k-equal : Equal without-eta ski-k
ski-k-equal = translate-equal (selective-follows SKI without-eta)

ski-eta-preserves : Preserves ski-eta
ski-eta-preserves = translate-preserves (selective-sound SKI with-eta)

ski-eta-correct : Correct ski-eta
ski-eta-correct = preserves-correct ski-eta-preserves

ski-eta-abstracts : Abstracts (selective SKI with-eta)
ski-eta-abstracts = follows-abstracts (selective-follows SKI with-eta)

ski-eta-equal : Equal with-eta ski-eta
ski-eta-equal = translate-equal (selective-follows SKI with-eta)

bcks-preserves : Preserves bcks
bcks-preserves = translate-preserves (selective-sound SKIBC without-eta)

bcks-correct : Correct bcks
bcks-correct = preserves-correct bcks-preserves

bcks-abstracts : Abstracts (selective SKIBC without-eta)
bcks-abstracts = follows-abstracts (selective-follows SKIBC without-eta)

bcks-equal : Equal without-eta bcks
bcks-equal = translate-equal (selective-follows SKIBC without-eta)

bcks-eta-preserves : Preserves bcks-eta
bcks-eta-preserves = translate-preserves (selective-sound SKIBC with-eta)

bcks-eta-correct : Correct bcks-eta
bcks-eta-correct = preserves-correct bcks-eta-preserves

bcks-eta-abstracts : Abstracts (selective SKIBC with-eta)
bcks-eta-abstracts = follows-abstracts (selective-follows SKIBC with-eta)

bcks-eta-equal : Equal with-eta bcks-eta
bcks-eta-equal = translate-equal (selective-follows SKIBC with-eta)

kiselyov-compiles : Compiles kiselyov
kiselyov-compiles = compile-preserves kiselyov-follows

kiselyov-correct : Correct kiselyov
kiselyov-correct = compiles-correct kiselyov-compiles

kiselyov-equal : EqualIfClosed with-eta kiselyov
kiselyov-equal = compile-equal-closed kiselyov-follows

bulk-compiles : Compiles bulk
bulk-compiles = compile-preserves bulk-follows

bulk-correct : Correct bulk
bulk-correct = compiles-correct bulk-compiles

bulk-equal : EqualIfClosed with-eta bulk
bulk-equal = compile-equal-closed bulk-follows
