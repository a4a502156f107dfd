-- Theorem: a translation by bracket abstraction is equal to its source, for every term, open or
-- closed, with or without a type. It takes eta only if the abstraction does.
module Untyped.Bracket where

open import Algorithm.Bracket
open import Prelude
open import Rules.Bracket
open import Syntax
open import Untyped.Combinators
open import Untyped.Conversion

private
  raise : ∀ m → occurs 0 m ≡ false → ↑ (expand var (lower m)) ≈[ eta ] expand var m
  raise (var (suc _)) _ = same
  raise (con k) _ = exactly (shift-expand var (con k))
  raise (m · n) not-in-n with occurs 0 m in not-in-m
  ... | false = raise m not-in-m ·≈ raise n not-in-n

-- [x]M is λx. M.
abstraction-binds : ∀ {m c} → Abstraction eta m c → expand var c ≈[ eta ] ƛ expand var m
abstraction-binds by-I = same
abstraction-binds (by-K {m} unused) = β ⨾ ƛ≈ (raise m unused)
abstraction-binds (by-S f g) = same ·≈ abstraction-binds f ·≈ abstraction-binds g
  ⨾ route-spreads both 1 _ _ ⨾ ƛ≈ (reopen ·≈ reopen)
abstraction-binds (by-B {m} unused g) = same ·≈ abstraction-binds g
  ⨾ route-spreads argument 1 _ _ ⨾ ƛ≈ (raise m unused ·≈ reopen)
abstraction-binds (by-C {n = n} f unused) = same ·≈ abstraction-binds f ·≈ same
  ⨾ route-spreads function 1 _ _ ⨾ ƛ≈ (reopen ·≈ raise n unused)
abstraction-binds (by-eta {m} unused) = back η ⨾ ƛ≈ (raise m unused ·≈ same)

translate-equal : ∀ {[x]} → Follows eta [x] → Equal eta (translate [x])
translate-equal _ (var _) = same
translate-equal follows (ƛ t) = abstraction-binds (follows _) ⨾ ƛ≈ (translate-equal follows t)
translate-equal follows (t · u) = translate-equal follows t ·≈ translate-equal follows u
