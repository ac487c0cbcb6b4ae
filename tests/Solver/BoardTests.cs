using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Scoring;
using Timetabling.Solver;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Construction;
using Timetabling.Solver.Exams;
using Timetabling.Solver.General;
using Timetabling.Solver.General.Workloads;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Primitives;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Solver;

/// <summary>The fast boards against the reference scorer, change by change.</summary>
public class BoardTests
{
    public static TheoryData<int> Seeds => Given.Seeds(180);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_move_changes_the_cost_by_the_reference_scorers_difference(int seed)
    {
        var board = Built(seed);

        var made = board.Search(new CheckedMoves(board, (ulong)seed), new UnplacedPrices(board));

        Assert.True(made > 0, "No move was made, so none was checked.");
    }

    [Fact]
    public void The_random_problems_exercise_the_moves_with_many_rooms_and_long_days()
    {
        int[] seeds = [.. Enumerable.Range(1, Seeds.Count)];
        int Moves(Func<Problem, bool> kind) =>
            seeds
                .Where(seed => kind(Movable(seed).Problem))
                .Take(3)
                .Select(Built)
                .Sum(board => board.Search(new CheckedMoves(board, 1), new UnplacedPrices(board)));

        Assert.InRange(Moves(problem => problem is ExamProblem { Rooms.IsEmpty: true }), 100, int.MaxValue);
        Assert.InRange(Moves(problem => problem is ExamProblem { Rooms.Length: > 64 }), 100, int.MaxValue);
        Assert.InRange(
            Moves(problem => problem is CourseProblem { Rooms.Length: > 64, Teachers.IsEmpty: true }),
            100,
            int.MaxValue
        );
        Assert.InRange(
            Moves(problem => problem is CourseProblem { GroupSizes.IsEmpty: false, Published: not null }),
            100,
            int.MaxValue
        );
        Assert.InRange(
            Moves(problem => problem is CourseProblem && problem.Periods.Count(p => p.Day == problem.Periods[0].Day) > 12),
            100,
            int.MaxValue
        );
    }

    [Fact]
    public void They_also_exercise_chains_the_moves_of_students_and_both_together()
    {
        var met = new HashSet<(int Events, bool Students)>();
        foreach (var board in Enumerable.Range(1, Seeds.Count).Where(seed => seed % 3 == 2).Select(Built).OfType<GeneralBoard>())
        {
            var before = board.ToTimetable();
            void Note()
            {
                var after = board.ToTimetable();
                var moved = after.Placed.Count(placed => placed.At.Period != before[placed.Event]?.Period);
                met.Add((Math.Min(moved, 3), !after.Sectioning.SequenceEqual(before.Sectioning)));
                before = after;
            }

            board.Search(new CheckedMoves(board, 1, afterEach: Note), new UnplacedPrices(board));
        }

        Assert.Superset(new HashSet<(int, bool)> { (1, false), (2, false), (3, false), (0, true), (1, true) }, met);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Removing_the_blockers_lets_an_event_in_at_the_cost_quoted(int seed)
    {
        var board = Built(seed);
        var random = new Random(seed);
        var blockers = new Blockers([.. board.PeriodOf.Select(_ => random.Next(1, 5))]);
        for (var step = 0; step < 60; step++)
        {
            var e = random.Next(board.Data.Events);
            if (board.PeriodOf[e] != Board.Nowhere)
            {
                board.Remove(e);
                AssertAgrees(board);
            }

            if (board.Data.Domains[e] is not { Length: > 0 } domain)
            {
                continue;
            }

            var period = domain[random.Next(domain.Length)];
            if (!board.FindBlockers(e, period, blockers, long.MaxValue))
            {
                // Whatever is removed, an event is kept out only by a rule on days, by too few seats for those put in a section,
                // by an exam's parties needing the same rooms, or by its running into a room's closure.
                Assert.True(
                    board is GeneralBoard || (
                        board.Data is ExamData { Rooms: { } rooms } && (!rooms.IsSimple(e) || rooms.Needs[e].RunsInto is not null)
                    )
                );
                Assert.Equal(Board.Blocked, board.CostOfPlacing(e, period));
                continue;
            }

            Assert.Equal(blockers.Events.Count == 0, board.CostOfPlacing(e, period) != Board.Blocked);
            blockers.Events.ForEach(board.Remove);
            var expected = board.Cost + board.CostOfPlacing(e, period);
            board.Place(e, period);

            // Where there are rules on people's days, the quote also has the price of any change in the breaches.
            var error = expected - AssertAgrees(board);
            Assert.Equal(0, board is GeneralBoard { Data.Workloads: not null } ? error % Breaches.Prohibitive : error);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_timetable_loads_back_unchanged(int seed)
    {
        var board = Built(seed);
        var timetable = board.ToTimetable();

        var loaded = board.Data.Load(timetable);

        Assert.Equal((timetable, board.Standing), (loaded.ToTimetable(), loaded.Standing));
    }

    /// <summary>The seed's problem or, if no event of it has a choice of periods, a later one of the same kind.</summary>
    private static ProblemData Movable(int seed)
    {
        var data = ProblemData.Of(RandomProblems.ForAnyBoard(seed));
        return data.Domains.Any(domain => domain.Length > 1) ? data : Movable(seed + (2 * Seeds.Count));
    }

    private static Board Built(int seed)
    {
        var board = Movable(seed).NewBoard();
        var problem = board.Data.Problem;
        new SequentialBuilder(board, OrderingRecipe.DefaultFor(problem), (ulong)seed).Build(Meter.Until(Given.Cancellation));
        AssertAgrees(board);

        // Limits on people's days can leave a small university with no move at all.
        return board is GeneralBoard general && !HasAMove(general) ? Built(seed + (2 * Seeds.Count)) : board;
    }

    private static bool HasAMove(GeneralBoard board)
    {
        bool CanMove(int e)
        {
            board.Draft.Lift(e);
            var fits = board.Data.Domains[e].Count(period => board.CostOfPlacing(e, period) != Board.Blocked);
            board.Draft.Undo();
            return fits > 1;
        }

        return Enumerable.Range(0, board.Data.Events).Any(e => board.PeriodOf[e] != Board.Nowhere && CanMove(e));
    }

    private static long AssertAgrees(Board board)
    {
        var (problem, timetable) = (board.Data.Problem, board.ToTimetable());
        var score = Scorer.Score(problem, timetable);
        var pins = timetable.Unplaced.Count(problem.PinnedEvents().Contains);
        Assert.Equal(new Standing(score.Unplaced, score.Soft, pins, (int)score.Hard), board.Standing);
        if (score.Hard > 0)
        {
            Assert.DoesNotContain(Scorer.Violations(problem, timetable), one => one.IsHard && !RuleKinds.MayStay(one));
        }

        return score.Soft;
    }

    /// <summary>Makes moves, rescores after each, holds the change to its quote, and gives how many it made.</summary>
    private sealed class CheckedMoves(Board board, ulong seed, Action? afterEach = null) : ISearch<int>
    {
        public int Run<TMoves>(TMoves moves)
            where TMoves : struct, IMoves
        {
            var rng = new Rng(seed);
            var made = 0;
            var tried = 0;
            var cost = board.Cost;
            for (var i = 0; i < 20_000 && tried < 150; i++)
            {
                var quoted = moves.Propose(ref rng);
                var allowance = rng.Below(2) == 0 ? int.MaxValue : rng.Below(30);
                if (quoted > allowance)
                {
                    continue;
                }

                tried++;
                var unplaced = board.Unplaced.Members.ToArray();
                var hadBreaches = board.BreachCount > 0;
                var applied = moves.TryApply(allowance);
                var change = AssertAgrees(board) - cost;

                // On the general board, an event that comes in may also spend what it would cost anywhere, and a move
                // that lessens a breach its price.
                var hasMore = hadBreaches || (board is GeneralBoard && unplaced.Any(e => board.PeriodOf[e] != Board.Nowhere));
                var (least, most) = moves.Accuracy switch
                {
                    QuoteAccuracy.Exact => (quoted, quoted),
                    QuoteAccuracy.LowerBound => (quoted, hasMore ? long.MaxValue : allowance),
                    _ => (long.MinValue, allowance),
                };
                Assert.InRange(change, applied ? least : 0, applied ? most : 0);
                cost += change;
                made += applied ? 1 : 0;
                afterEach?.Invoke();
            }

            return made;
        }
    }
}
