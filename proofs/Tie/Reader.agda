-- Reads terms such as "λλλ2 0 (1 0)", with indices of one digit. Agda takes far longer to check
-- the same terms written as its own expressions.
--
-- The reader need not be trusted: what it reads goes into the digest.
module Tie.Reader where

open import Agda.Builtin.Char
open import Agda.Builtin.Maybe
open import Agda.Builtin.String
open import Prelude
open import Syntax

private
  -- What has been read since a bracket opened: all before the last λ, and the spine after it.
  Group : Set
  Group = (Lambda → Lambda) × Maybe Lambda

  extend : Maybe Lambda → Lambda → Lambda
  extend nothing u = u
  extend (just t) u = t · u

  add : Group → Lambda → Group
  add (around , spine) u = around , just (extend spine u)

  finish : Group → Lambda
  finish (around , just t) = around t
  finish (around , nothing) = around (var 0)

  scan : List Char → Group → List Group → Lambda
  scan [] group _ = finish group
  scan (' ' ∷ text) group outer = scan text group outer
  scan ('λ' ∷ text) (around , spine) outer = scan text (around ∘ extend spine ∘ ƛ_ , nothing) outer
  scan ('(' ∷ text) group outer = scan text (id , nothing) (group ∷ outer)
  scan (')' ∷ text) group (parent ∷ outer) = scan text (add parent (finish group)) outer
  scan (digit ∷ text) group outer =
    scan text (add group (var (primCharToNat digit - primCharToNat '0'))) outer

read : String → Lambda
read text = scan (primStringToList text) (id , nothing) []
