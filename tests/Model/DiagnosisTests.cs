using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;
using Timetabling.Solver;
using Timetabling.Solver.Planning;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Model;

public class DiagnosisTests
{
    public static TheoryData<int> Seeds => Given.Seeds(60);

    [Fact]
    public void Only_the_rules_that_close_a_period_are_cited_for_it()
    {
        var problem = Small.Session("a") with
        {
            Rules =
            [
                new UnavailablePeriods([0], [0]) { Source = "row 2" },
                new UnavailablePeriods([0], [1]) { Source = "row 3" },
            ],
        };

        Assert.Equal("Its rules keep it out (row 3).", new UnplacedReasons(new Survey(problem), Small.At(-1)).In(0, 1));
    }

    [Fact]
    public void An_overload_on_one_day_is_no_reason_to_keep_an_exam_out_of_another()
    {
        var problem = Small.Session("a", "a", "a") with { Rules = [new LoadLimit(1, 1, [])] };

        var reasons = new UnplacedReasons(new Survey(problem), Small.At(0, 1, -1));

        Assert.Equal(("It would overload student a.", null), (reasons.In(2, 2), reasons.In(2, 3)));
    }

    [Fact]
    public void An_exam_longer_than_every_period() =>
        AssertFinding(
            Small.Session("a", "b").With(1, exam => exam with { Minutes = 180 }),
            "no_period",
            "exam E1 lasts 180 minutes, but the longest period has 120"
        );

    [Fact]
    public void An_exam_pinned_to_a_period_that_it_is_barred_from() =>
        AssertFinding(
            Small.Session("a") with
            {
                Rules = [new PinnedPeriod(0, [1]) { Source = "row 2" }, new UnavailablePeriods([0], [1]) { Source = "row 3" }],
            },
            "no_period",
            "(row 2; row 3)"
        );

    [Fact]
    public void An_exam_larger_than_its_rooms() =>
        AssertFinding(
            Small.Session("abcde").With(0, exam => exam with { MaxRooms = 2 }) with
            {
                Rooms = [new("R0", 2), new("R1", 2), new("R2", 2)],
            },
            "no_room",
            "has 5 students, but the 2 largest rooms that it may use seat 4. Raise its max_rooms"
        );

    [Fact]
    public void A_feature_that_no_room_has() =>
        AssertFinding(
            Small.Session("a").With(0, exam => exam with { Features = ["piano"] }) with
            {
                Rooms = [new("R0", 2)],
            },
            "no_room",
            "needs a room with piano"
        );

    [Fact]
    public void Too_few_seats_overall() =>
        AssertFinding(
            Small.Exams(2, "abc", "def", "ghi") with
            {
                Rooms = [new("R0", 4)],
            },
            "too_few_seats",
            "need 9 seats, but there are only 8"
        );

    [Fact]
    public void Too_many_long_exams_for_the_long_periods()
    {
        var problem = Small.Session("a", "a", "a", "a");
        problem = problem with
        {
            Exams = [.. problem.Exams.Select((exam, e) => exam with { Minutes = e < 3 ? 120 : 60 })],
            Periods = [.. problem.Periods.Select((period, p) => period with { Minutes = p < 2 ? 120 : 60 })],
        };

        AssertFinding(
            problem,
            "too_few_periods",
            "E0, E1 and E2 all clash with each other, because of student a. So 3 periods are needed, but they can use only 2"
        );
    }

    [Fact]
    public void Rules_in_a_circle() =>
        AssertFinding(
            WithPairs((Relation.Before, 0, 1), (Relation.Before, 1, 2), (Relation.Before, 2, 0), (Relation.Before, 2, 3)),
            "circular_rules",
            "E0 before E1, E1 before E2 and E2 before E0."
        );

    [Theory]
    [InlineData(Relation.Before, "E0 before E2")]
    [InlineData(Relation.DifferentTime, "E0 at a different time from E2")]
    public void Rules_that_contradict(Relation relation, string rule) =>
        AssertFinding(
            WithPairs((Relation.SameTime, 0, 1), (Relation.SameTime, 1, 2), (relation, 0, 2)),
            "contradictory_rules",
            $"{rule}, E1 at the same time as E2 and"
        );

    [Fact]
    public void An_order_that_a_pin_makes_impossible()
    {
        var problem = WithPairs((Relation.Before, 0, 1), (Relation.Before, 1, 2));

        AssertFinding(
            problem with
            {
                Rules = problem.Rules.Add(new PinnedPeriod(2, [1]) { Source = "row 9" }),
            },
            "contradictory_rules",
            "E0, E1 and E2 (row 9)"
        );
    }

    [Fact]
    public void A_load_limit_that_a_student_cannot_keep() =>
        AssertFinding(
            Small.Session("ab", "ab", "a") with
            {
                Rules = [new LoadLimit(1, 2, [])],
            },
            "impossible_load",
            "taken by student a, but at most 1 in any 2 days leaves room for only 2"
        );

    [Fact]
    public void An_event_longer_than_any_unbroken_run() =>
        AssertFinding(
            Small.Courses("a").With(0, e => e with { Length = 6 }),
            "no_period",
            "lasts 6 periods, but no day has so many without a break"
        );

    [Fact]
    public void A_teacher_who_is_never_there_when_an_event_could_be() =>
        AssertFinding(
            Small.Courses("a").TaughtBy(0) with
            {
                Rules = [new PinnedPeriod(0, [1]), new UnavailableTeacher(0, [1])],
            },
            "no_teacher",
            "needs 1 of T0"
        );

    [Fact]
    public void A_team_of_teachers_with_too_much_between_them()
    {
        var problem = Small.Courses("a", "b", "c").TaughtBy(0, 1, 1) with
        {
            Periods = Small.Week(1, 1),
            Rooms = [new("R0", 9), new("R1", 9), new("R2", 9)],
        };

        AssertFinding(
            problem with
            {
                CourseEvents = [.. problem.CourseEvents.Select(e => e with { Teachers = [0, 1] })],
            },
            "teacher_overbooked",
            "need 3 periods of teachers T0 and T1, who can give them only 2"
        );
    }

    [Fact]
    public void A_student_with_more_periods_than_the_week() =>
        AssertFinding(
            Small.Courses("a", "a", "a").With(0, e => e with { Length = 5 }).With(1, e => e with { Length = 5 }),
            "student_overbooked",
            "need 11 periods of student a"
        );

    [Fact]
    public void Long_events_pinned_to_overlap() =>
        AssertFinding(
            Small.Courses("a", "b").TaughtBy(0, 0).With(0, e => e with { Length = 2 }) with
            {
                Rules = [new PinnedPeriod(0, [0]), new PinnedPeriod(1, [1])],
            },
            "clashing_pins",
            "pinned to Mon 09:00 and Mon 10:00, but clash because of teacher T0"
        );

    [Fact]
    public void More_events_than_their_rooms_have_periods() =>
        AssertFinding(
            Small.Courses("ab", "cd", "e") with
            {
                Periods = Small.Week(1, 1),
                Rooms = [new("R0", 2), new("R1", 1), new("R2", 1)],
            },
            "too_few_rooms",
            "E0 and E1 need rooms to themselves for 2 periods, but R0 over all periods can give only 1"
        );

    [Fact]
    public void Without_a_proof_the_reason_is_what_stands_in_each_period()
    {
        var problem = Small.Exams(3, "ab", "a", "c", "d") with
        {
            Rules = [new PairRule(Relation.DifferentTime, 0, 2)],
            Rooms = [new("R", 2)],
        };
        var timetable = new Timetable(problem.In((0, 0), (0, 0), (1, 0), (2, 0)).Placements.SetItem(0, null));

        Assert.StartsWith(
            "Of the 3 periods open to it, in 1 it clashes with E1 (student a); in 1 it would break E0 at a different time from E2; "
                + "in 1 the rooms that suit it are taken.",
            new UnplacedReasons(new Survey(problem), timetable).Of(0)
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_timetable_beats_the_least_that_diagnosis_says_must_be_left_out(int seed)
    {
        var survey = new Survey(RandomProblems.Of(seed));

        var solved = new Timetabler(survey).Solve(new SolveRequest(new Budget(Moves: 20_000)), 1, null, Given.Cancellation);

        Assert.InRange(survey.LeastUnplaced(), 0, solved.Score.Unplaced);
        Assert.All(solved.Timetable.Unplaced, e => Assert.EndsWith(".", new UnplacedReasons(survey, solved.Timetable).Of(e)));
    }

    private static ExamProblem WithPairs(params (Relation Relation, int First, int Second)[] pairs) =>
        Small.Session("a", "b", "c", "d") with
        {
            Rules = [.. pairs.Select(pair => new PairRule(pair.Relation, pair.First, pair.Second))],
        };

    private static void AssertFinding(Problem problem, string kind, string words)
    {
        var survey = new Survey(problem);

        var finding = Assert.Single(survey.Findings);

        Assert.Equal((kind, 1), (finding.Kind, survey.LeastUnplaced()));
        Assert.Contains(words, finding.ToString());
    }
}
