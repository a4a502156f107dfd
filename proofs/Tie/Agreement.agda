-- The proved functions give the same output as those in src/translate and src/namefree.
--
-- Agda checks each number against its own functions, and `cargo test --test proofs` checks it
-- against Rust's. To change a rule, change it on both sides, mend its proof, and take the new
-- numbers from the failing Rust test.
module Tie.Agreement where

open import Algorithm.Bracket
open import Algorithm.Bulk using (bulk)
open import Algorithm.Kiselyov using (kiselyov)
open import Prelude
open import Tie.Digest
open import Tie.Formulas
open import Tie.Samples
open import Tie.Small

ski-on-small : digest ski small ≡ 1373148727155070218
ski-on-small = refl

ski-on-typable : digest ski typable ≡ 1041915757429476729
ski-on-typable = refl

ski-value-on-small : digest ski-value small ≡ 633437702435429739
ski-value-on-small = refl

ski-value-on-typable : digest ski-value typable ≡ 1660195062795439302
ski-value-on-typable = refl

ski-value-on-wide : digest ski-value wide ≡ 531470667650415740
ski-value-on-wide = refl

ski-k-on-small : digest ski-k small ≡ 1900996745768954003
ski-k-on-small = refl

ski-k-on-typable : digest ski-k typable ≡ 1258060048121635532
ski-k-on-typable = refl

ski-k-on-wide : digest ski-k wide ≡ 1553453855710521783
ski-k-on-wide = refl

ski-eta-on-small : digest ski-eta small ≡ 2068235029310447211
ski-eta-on-small = refl

ski-eta-on-typable : digest ski-eta typable ≡ 1620652899391360888
ski-eta-on-typable = refl

ski-eta-on-wide : digest ski-eta wide ≡ 720390921360755540
ski-eta-on-wide = refl

bcks-on-small : digest bcks small ≡ 1335280240023074612
bcks-on-small = refl

bcks-on-typable : digest bcks typable ≡ 1818043774849992459
bcks-on-typable = refl

bcks-on-wide : digest bcks wide ≡ 1440245168015815993
bcks-on-wide = refl

bcks-eta-on-small : digest bcks-eta small ≡ 717256325315027458
bcks-eta-on-small = refl

bcks-eta-on-typable : digest bcks-eta typable ≡ 1474532554797382705
bcks-eta-on-typable = refl

bcks-eta-on-wide : digest bcks-eta wide ≡ 2165057048487191371
bcks-eta-on-wide = refl

kiselyov-on-small : digest kiselyov small ≡ 375975268433272901
kiselyov-on-small = refl

kiselyov-on-typable : digest kiselyov typable ≡ 1735485225892730480
kiselyov-on-typable = refl

kiselyov-on-wide : digest kiselyov wide ≡ 688877196898158088
kiselyov-on-wide = refl

kiselyov-on-deep : digest kiselyov deep ≡ 531232305294702708
kiselyov-on-deep = refl

bulk-on-small : digest bulk small ≡ 1635779377619763650
bulk-on-small = refl

bulk-on-typable : digest bulk typable ≡ 1657151641207080256
bulk-on-typable = refl

bulk-on-wide : digest bulk wide ≡ 773669151222644798
bulk-on-wide = refl

bulk-on-deep : digest bulk deep ≡ 2163909129727354543
bulk-on-deep = refl

reduced-on-small : formula-digest reduced small ≡ 2231064624179577491
reduced-on-small = refl

reduced-on-typable : formula-digest reduced typable ≡ 1085605894773717583
reduced-on-typable = refl

substituted-on-small : formula-digest substituted small ≡ 862311652950722081
substituted-on-small = refl

substituted-on-typable : formula-digest substituted typable ≡ 773791572888974708
substituted-on-typable = refl

substituted-eagerly-on-small : formula-digest substituted-eagerly small ≡ 862311652950722081
substituted-eagerly-on-small = refl

substituted-eagerly-on-typable : formula-digest substituted-eagerly typable ≡ 773791572888974708
substituted-eagerly-on-typable = refl
