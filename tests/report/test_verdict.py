"""The verdict never says more than the checks did."""

import pytest
from samples import USES, failing, sample

from proofs.report.constants import constants
from proofs.report.story import Story
from proofs.report.verdict import verdict


def said(*args, **options):
    return verdict(Story(sample(*args, **options)))


def test_a_passing_run():
    whole = said()
    assert (whole.tone, whole.notices) == ("holds", [])
    assert whole.headline == "Theorems 1 and 2 hold, after repairs"
    holds, repaired, trusted = whole.sentences
    assert "1 (ratio 0.576) and 2 (ratio 0.572) hold with every step proved" in holds
    assert "all 6 results from the paper" in holds
    assert "statement of Lemma 4, and the proof of Lemma 18, had to be repaired" in repaired
    assert "2 textbook facts" in trusted


def test_a_refuted_step_fails_the_proof_and_spares_the_other_theorem():
    failed = verdict(Story(failing()))
    assert failed.headline == "The proof of Theorem 2 fails at the ratio set for this run"
    assert "Theorem 2 to 0.574" in failed.notices[0]
    assert failed.sentences[0].startswith("Theorem 2 (ratio 0.574) is not established")
    assert "Theorem 1 (ratio 0.576) holds" in failed.sentences[0]


def test_a_failure_is_not_blamed_on_a_ratio_set_elsewhere():
    failed = said({("lemma-4", "main"): "refuted"}, set={"theorem-1": "0.5"})
    assert failed.headline == "The proof of Theorem 2 fails"


def test_a_failure_outside_the_theorems_is_still_the_headline():
    assert said({("lemma-30", "main"): "refuted"}).headline == "The proof of Lemma 30 fails"


@pytest.mark.parametrize("ending", ["undecided", "skipped", "crashed", "timed-out"])
def test_undecided_is_neither_proved_nor_refuted(ending):
    story = Story(sample({("lemma-3", "main"): ending}))
    open_ = verdict(story)
    assert (open_.tone, open_.headline) == ("undecided", "Theorems 1 and 2 are undecided")
    assert "hold" not in open_.sentences[0]
    (broken,) = story.breaks
    assert "refuted" not in broken.headline and ending in broken.headline


@pytest.mark.parametrize("grade", ["exhaustive", "tested"])
def test_a_weaker_grade_is_not_called_a_proof(grade):
    weak = said(grades={"lemma-3": grade})
    assert weak.tone != "holds" and "as far as checked" in weak.headline
    assert "every step proved" not in weak.sentences[0]
    assert f"2 steps graded {grade} (in Lemma 3)" in weak.sentences[2]


def test_a_partial_run_speaks_only_of_what_it_ran():
    skipped = {(key, "main"): "not-run" for key in USES if key != "lemma-3"}
    partial = said(skipped, selected=["lemma-3"])
    assert partial.headline == "Lemma 3 holds"
    assert partial.notices[0].startswith("Partial run")
    assert "Theorem" not in " ".join(partial.sentences)
    assert "had to be repaired" not in partial.sentences[1]


def test_deselected_checks_make_a_partial_run():
    partial = said({("lemma-3", "main"): "not-run"})
    assert partial.headline == "Theorems 1 and 2 are not fully checked"
    assert partial.notices[0].startswith("Partial run: it has checks of Theorem 1, Theorem 2")
    assert Story(sample({("lemma-3", "main"): "not-run"})).score == (
        "9 of 9 checks passed and 1 more did not run"
    )


@pytest.mark.parametrize("run", [{"interrupted": True}, {"errors": ["a file does not import"]}])
def test_an_interrupted_or_faulty_run_gives_no_verdict(run):
    none = said(**run)
    assert none.tone == "undecided" and none.headline.startswith("No verdict") and none.notices


def test_findings_come_worst_first():
    kinds = [found.entry["kind"] for found in Story(sample()).findings]
    assert kinds == ["statement", "proof", "gap", "typo"]


@pytest.mark.parametrize("ending", ["refuted", "undecided", "crashed", "not-run"])
def test_a_finding_needs_its_checks_to_have_passed(ending):
    fault = Story(sample({("lemma-4", "fault"): ending})).findings[0]
    assert (fault.status, fault.shown) == ("not confirmed in this run", [])
    assert "Not established" in fault.effect
    repair = Story(sample({("lemma-4", "main"): ending})).findings[0]
    assert repair.status == "confirmed by a check"
    assert repair.repair_status == "not established in this run"


def test_a_finding_without_a_check_is_not_called_confirmed():
    typo = Story(sample()).findings[-1]
    assert "confirmed" not in typo.status and not typo.shown


def test_a_tested_repair_is_not_called_proved():
    found = Story(sample(grades={"lemma-4": "tested"})).findings[0]
    assert found.repair_status == "not proved: grade tested"


def test_a_constant_is_flagged_when_its_claim_does_not_stand():
    assert not constants(sample())[0].caveat
    assert (
        "Theorem 1 does not stand" in constants(sample({("lemma-3", "main"): "refuted"}))[0].caveat
    )


def test_the_command_repeats_the_run():
    story = Story(sample(profile="quick", seed=7, set={"theorem-2": "0.574"}))
    assert story.command() == "proofs verify --profile quick --seed 7 --set theorem-2=0.574"
    assert (
        story.command(story.claims["lemma-3"]) == "proofs verify lemma-3 --profile quick --seed 7"
    )
