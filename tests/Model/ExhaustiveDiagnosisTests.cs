using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Fuzzy;
using Timetabling.Model.Rules;
using Timetabling.Model.Scoring;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Model;

/// <summary>Diagnosis against the reference scorer, on weeks so small that every timetable can be tried.</summary>
public class ExhaustiveDiagnosisTests
{
    private const int Problems = 1500;
    private const int Events = 4;

    private static readonly string[] Times =
    [
        "M 9:00 50",
        "M 9:00 50 1-2",
        "M 9:00 50 3-4",
        "M 9:30 50 2-3",
        "M 10:00 50",
        "MW 9:00 50",
        "MW 9:00 75 1-2",
        "W 9:00 50",
        "W 10:00 50 3-4",
    ];

    private static readonly int[][] RoomSets = [[], [0], [1], [0, 1]];

    [Fact]
    public void No_timetable_leaves_out_fewer_events_than_diagnosis_proves()
    {
        var proofs = 0;
        foreach (var seed in Enumerable.Range(0, Problems))
        {
            var problem = Draw(new Random(seed));
            var survey = new Survey(problem);
            var least = survey.LeastUnplaced();
            proofs += least > 0 ? 1 : 0;

            var isBeaten = CanLeaveOut(problem, Timetable.Empty(problem), from: 0, most: least - 1);
            Assert.False(isBeaten, $"Seed {seed}:\n{string.Join('\n', survey.Findings)}");
        }

        Assert.InRange(proofs, Problems / 10, Problems);
    }

    [Fact]
    public void A_reason_is_given_for_just_those_times_at_which_no_rooms_would_do()
    {
        foreach (var seed in Enumerable.Range(0, Problems / 3))
        {
            var problem = Draw(new Random(seed));
            var timetable = Enumerable
                .Range(1, Events - 1)
                .Aggregate(Timetable.Empty(problem), (soFar, e) => WaysToAdd(problem, soFar, e).FirstOrDefault() ?? soFar);
            var reasons = new UnplacedReasons(new Survey(problem), timetable);

            Assert.Equal(
                WaysToAdd(problem, timetable, 0).Select(added => (seed, added[0]!.Period)).Distinct(),
                Enumerable.Range(0, problem.Periods.Length).Where(period => reasons.In(0, period) is null).Select(p => (seed, p))
            );
        }
    }

    private static CourseProblem Draw(Random random)
    {
        // With few times between them, the events must compete.
        var times = random.GetItems(Times, random.Next(1, 5));
        string[] Each(Func<string> draw) => [.. Enumerable.Range(0, Events).Select(_ => draw())];
        var week = Small
            .Courses(Each(() => random.GetItems(["", "a", "b", "ab"], 1)[0]))
            .Meeting(Each(() => string.Join("; ", random.GetItems(times, 3).Distinct())))
            .TaughtBy(random.GetItems([0, 1, 2, 3, 4, 5], Events));
        CourseEvent Varied(CourseEvent held) =>
            held with
            {
                RoomsNeeded = random.GetItems([0, 0, 1, 1, 1, 2], 1)[0],
                Weeks = random.GetItems([Weeks.Every, Weeks.Every, Weeks.Of([1, 3]), Weeks.Of([2, 3])], 1)[0],
            };

        PairKind[] kinds =
        [
            .. PairKinds.All.Where(kind => kind.IsFor(ProblemTypes.Courses)),
            PairKinds.SameTime,
            PairKinds.SameTime,
        ];
        var rules = random.GetItems(kinds, random.Next(4)).Select(kind => RandomRules.Draw(random, week, kind)!);
        return week with
        {
            CourseEvents = [.. week.CourseEvents.Select(Varied)],
            Weights = new CourseWeights { StudentClash = random.Next(2) == 0 ? 1 : null },
            Journeys = [new Journey("R0", "R1", Fastest: 15, Usual: 15)],
            Rules = [.. rules, new UnavailableRoom(1, random.Next(3) == 0 ? [0] : [])],
        };
    }

    /// <summary>Whether the events from one onwards can be added with no more than so many left out.</summary>
    private static bool CanLeaveOut(CourseProblem problem, Timetable timetable, int from, int most) =>
        most >= 0
        && (
            from == Events
            || WaysToAdd(problem, timetable, from).Any(added => CanLeaveOut(problem, added, from + 1, most))
            || CanLeaveOut(problem, timetable, from + 1, most - 1)
        );

    private static IEnumerable<Timetable> WaysToAdd(CourseProblem problem, Timetable timetable, int e) =>
        from period in problem.PossibleStarts(e)
        from rooms in RoomSets
        where rooms.Length == problem.CourseEvents[e].RoomsNeeded
        let seatings = rooms.Select(room => new Seating(room, 0))
        let at = new Placement(period, [.. seatings]) { Teachers = problem.Events[e].FixedTeachers }
        let added = new Timetable(timetable.Placements.SetItem(e, at))
        where !Scorer.Violations(problem, added).Any(breach => breach.IsHard)
        select added;
}
