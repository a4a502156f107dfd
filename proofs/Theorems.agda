-- The theorems on the translations, about the very functions that Tie.Agreement compares with Rust.
-- The theorem on untyped terms is in Untyped.DefiningEquation.
-- De Bruijn's are in Namefree.ReducedForms and Namefree.Substitution.
open import Prelude

module Theorems (Atom : Nat → Set) where

open import Algorithm.Bracket
open import Algorithm.Bulk using (bulk)
open import Algorithm.Kiselyov using (kiselyov)
open import Typed.Bulk Atom using (bulk-preserves)
open import Typed.Code Atom
open import Typed.Kiselyov Atom using (kiselyov-preserves)
open import Typed.Meaning Atom
open import Typed.Open Atom
open import Typed.Plain Atom
open import Typed.Selective Atom

-- A well-typed term, open or closed, keeps its context, usage set, type and meaning.
-- For the other two, see `kiselyov-preserves` and `bulk-preserves`.

ski-preserves : Preserves ski
ski-preserves = translate-preserves plain-sound

ski-value-preserves : Preserves ski-value
ski-value-preserves = translate-preserves by-value-sound

ski-k-preserves : Preserves ski-k
ski-k-preserves = translate-preserves (selective-sound SKI without-eta)

ski-eta-preserves : Preserves ski-eta
ski-eta-preserves = translate-preserves (selective-sound SKI with-eta)

bcks-preserves : Preserves bcks
bcks-preserves = translate-preserves (selective-sound SKIBC without-eta)

bcks-eta-preserves : Preserves bcks-eta
bcks-eta-preserves = translate-preserves (selective-sound SKIBC with-eta)

-- A closed well-typed term becomes a closed combinator term of the same type and meaning.

ski-correct : Correct ski
ski-correct = preserves-correct ski-preserves

ski-value-correct : Correct ski-value
ski-value-correct = preserves-correct ski-value-preserves

ski-k-correct : Correct ski-k
ski-k-correct = preserves-correct ski-k-preserves

ski-eta-correct : Correct ski-eta
ski-eta-correct = preserves-correct ski-eta-preserves

bcks-correct : Correct bcks
bcks-correct = preserves-correct bcks-preserves

bcks-eta-correct : Correct bcks-eta
bcks-eta-correct = preserves-correct bcks-eta-preserves

kiselyov-correct : Correct kiselyov
kiselyov-correct = compiles-correct kiselyov-preserves

bulk-correct : Correct bulk
bulk-correct = compiles-correct bulk-preserves
