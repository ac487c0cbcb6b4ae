using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Model.Rules;
using Timetabling.Model.Scoring;
using Timetabling.Solver;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Evolution;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Improvement;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Planning;
using Timetabling.Solver.Primitives;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Solver;

public class MethodTests
{
    public static TheoryData<int> Seeds => Given.Seeds(24);

    public static IEnumerable<ITheoryDataRow> Examples =>
        (TheoryData<Method, string>)
            [.. Enum.GetValues<Method>().SelectMany(method => new[] { (method, "exams"), (method, "courses") })];

    public static IEnumerable<ITheoryDataRow> Operators =>
        (TheoryData<GeneticOperators>)
            [
                .. Enum.GetValues<GeneticOperators>()
                    .Where(one => int.IsPow2((int)one) && one is < GeneticOperators.ChangeDay or GeneticOperators.Seeding),
            ];

    [Theory]
    [MemberData(nameof(Examples))]
    internal void Every_method_improves_on_construction(Method method, string example)
    {
        var problem = Instance.Read(Given.Example(example), new ReadOptions()).Problem;
        var (search, ordering) = (new Search(method), OrderingRecipe.Parse("ld"));

        var solved = Solve(
            problem,
            new SolveRequest(
                new Budget(
                    Moves: search.WorkPerMove == 1 ? 100_000
                    : method == Method.Genetic ? 16_000
                    : 4000
                )
            )
            {
                Search = search,
                Ordering = ordering,
                Islands = 2,
            }
        );

        Assert.True(solved.Score.Feasible);
        Assert.InRange(solved.Score.Soft, 0, new Timetabler(problem).Construct(ordering, 1, Given.Cancellation).Score.Soft - 1);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_neighbourhoods_move_is_costed_truly_and_can_be_taken_back(int seed)
    {
        var board = Built(RandomProblems.Of(seed));
        var (neighbourhoods, trial, rng) = (new Neighbourhoods(GridBoard.From(board)), new Trial(board), new Rng((ulong)seed));
        foreach (var number in Enumerable.Range(0, 33).Select(i => 1 + (i % Neighbourhoods.Count)))
        {
            var (moves, before, periods) = (new List<Relocation>(), board.Standing, board.PeriodOf.ToArray());
            neighbourhoods.Draw((Neighbourhood)number, moves, ref rng);
            if (trial.TryMove(moves))
            {
                var score = Scorer.Score(board.Data.Problem, board.ToTimetable());
                Assert.Equal((0, board.Cost, before.Unplaced), (score.Hard, score.Soft, score.Unplaced));
                trial.Undo();
            }

            Assert.Equal(before, board.Standing);
            Assert.Equal(periods, board.PeriodOf);
        }
    }

    [Theory]
    [InlineData(3, "0 1 2|0 2 1|1 0 2|2 1 0")]
    [InlineData(4, "0 1 2|0 2 1|1 0 2|2 0 1")]
    public void N3_swaps_two_periods_and_N4_rotates_those_between(int number, string expected)
    {
        var (neighbourhoods, rng) = (
            new Neighbourhoods(GridBoard.From(ProblemData.Of(Small.Exams(3, "a", "a", "a")).Load(Small.At(0, 1, 2)))),
            new Rng(1)
        );
        var reached = new SortedSet<string> { "0 1 2" };
        for (var draw = 0; draw < 50; draw++)
        {
            var (moves, periods) = (new List<Relocation>(), new[] { 0, 1, 2 });
            neighbourhoods.Draw((Neighbourhood)number, moves, ref rng);
            moves.ForEach(move => periods[move.Event] = move.Period);
            reached.Add(string.Join(' ', periods));
        }

        Assert.Equal(expected, string.Join('|', reached));
    }

    [Fact]
    public void The_composite_counts_only_the_neighbourhoods_that_it_was_given()
    {
        var solved = Solve(
            RandomProblems.Exams(9),
            new SolveRequest(new Budget(Moves: 500)) { Search = new(Method.Composite) { Neighbourhoods = [2, 9] } }
        );

        Assert.Equal([2, 9], solved.NeighbourhoodsChosen.Index().Where(count => count.Item > 0).Select(count => count.Index + 1));
        Assert.Equal(500, solved.Moves);
    }

    [Fact]
    public void The_water_starts_at_1_3_times_the_cost_and_falls_evenly()
    {
        var board = Built(RandomProblems.Exams(9));
        var (first, prices) = (board.Cost, new UnplacedPrices(board));
        var segment = new SearchSegment(board, new Meter(20_000, null, Given.Cancellation), 0, 0.1, board.Standing, null);

        var water = board.Search(new Deluge(board, segment, null, prices, 1), prices);

        Assert.Equal((1.3 * first, 0.65 * first), (water.Linear(0), water.Linear(0.5)));
        Assert.InRange(board.Cost, first + 1, 1.3 * first);
    }

    [Fact]
    public void The_builder_packs_each_day_in_order_of_priority_and_leaves_out_what_overflows()
    {
        var board = ProblemData
            .Of(Small.Courses("a", "a", "a", "b").TaughtBy(0, 1, 2, 3) with { Periods = Small.Week(2, 2) })
            .NewBoard();
        ulong GeneOf(int day, int room, int priority) =>
            Gene.With(Gene.With(Gene.With(0, GeneField.Day, day, 2), GeneField.Room, room, 2), GeneField.Priority, priority, 9);

        Builder(board).Show([GeneOf(1, 0, 5), GeneOf(1, 1, 2), GeneOf(1, 0, 7), GeneOf(1, 1, 8)]);

        Assert.Equal([3, 2, Board.Nowhere, 3], board.PeriodOf);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Rebuilding_only_what_changed_gives_the_timetable_of_a_fresh_build(int seed)
    {
        var data = ProblemData.Of(RandomProblems.Of(seed) with { Rules = [] });
        var (board, rng) = (data.NewBoard(), new Rng((ulong)seed));
        var (builder, genes) = (Builder(board), ImmutableArray.CreateRange(board.PeriodOf.Select(_ => rng.Next())));
        for (var step = 0; step < 10; step++)
        {
            var fresh = data.NewBoard();
            genes = genes.SetItem(rng.Below(genes.Length), rng.Next());

            builder.Show(genes);
            Builder(fresh).Show(genes);

            Assert.Equal(fresh.PeriodOf, board.PeriodOf);
        }
    }

    [Theory]
    [MemberData(nameof(Operators))]
    internal void Each_genetic_operator_changes_the_search(GeneticOperators one)
    {
        var problem = RandomProblems.Courses(8);
        Timetable With(GeneticOperators operators) =>
            Solve(
                problem,
                new SolveRequest(new Budget(Moves: 1200)) { Search = new(Method.Genetic) { Operators = operators } }
            ).Timetable;

        Assert.NotEqual(With(GeneticOperators.Standard), With(one));
    }

    [Theory]
    [InlineData(GeneticOperators.ChangeDay, "student")]
    [InlineData(GeneticOperators.FixDay, "student")]
    [InlineData(GeneticOperators.FixTeacher, "teacher")]
    [InlineData(GeneticOperators.FixRoom, "room")]
    [InlineData(GeneticOperators.FixClassroom, "closure")]
    internal void Each_climber_places_an_event_that_the_others_field_cannot(GeneticOperators climber, string obstacle)
    {
        var problem = Small.Courses("a", obstacle == "student" ? "a" : "b").TaughtBy(0, 1) with { Periods = Small.Week(2, 1) };
        problem = obstacle == "teacher" ? problem.With(1, e => e with { Teachers = [0, 1] }) : problem;
        problem =
            obstacle == "closure"
                ? problem with
                {
                    Rules = [new UnavailableRoom(0, [0])],
                    Rooms = problem.Rooms.Add(new Room("R2", 26)),
                }
                : problem;
        var board = ProblemData.Of(problem).NewBoard();
        var (builder, rng) = (Builder(board), new Rng(1));
        var climbers = new HillClimbers(board.Data, new Encoding(board.Data), builder, genome => genome.Standing.Unplaced);

        // Both on the first day with their first teacher; the second event in the first room, and the first beside it or not.
        var stuck = builder.Evaluate([
            Gene.With(0, GeneField.Room, obstacle == "room" ? 0 : 1, problem.Rooms.Length),
            Gene.With(0, GeneField.Priority, 1, 2),
        ]);

        Assert.Equal(1, stuck.Standing.Unplaced);
        Assert.Equal(0, climbers.Climb(stuck, climber, ref rng).Standing.Unplaced);
        Assert.Equal(
            1,
            climbers
                .Climb(stuck, obstacle == "teacher" ? GeneticOperators.FixRoom : GeneticOperators.FixTeacher, ref rng)
                .Standing.Unplaced
        );
    }

    [Fact]
    public void A_child_has_one_parents_stretch_of_periods_and_the_others_rest()
    {
        var (parent, mate) = (Small.At(0, 1, 2), Small.At(1, 2, 0));

        var children = Enumerable.Range(0, 20).Select(seed => Recombination.Of(parent, mate, 3, (ulong)seed)).ToHashSet();

        Assert.Equal([Small.At(-1, 1, 0), Small.At(1, -1, 2), Small.At(0, 2, -1)], children);
    }

    private static Solved Solve(Problem problem, SolveRequest request) =>
        new Timetabler(problem).Solve(request, 1, null, Given.Cancellation);

    private static Board Built(Problem problem) =>
        ProblemData.Of(problem).Load(Solve(problem, new SolveRequest(new Budget(Moves: 0))).Timetable);

    private static TimetableBuilder Builder(Board board) =>
        new(
            GridBoard.From(board),
            new Encoding(board.Data),
            new SearchSegment(board, Meter.Until(Given.Cancellation), 0, 1, board.Standing, null),
            1
        );
}
