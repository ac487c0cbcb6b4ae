using Timetabling.Model.Diagnosis;
using Timetabling.Model.Scoring;
using Timetabling.Solver;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Courses;
using Timetabling.Solver.Exams;
using Timetabling.Solver.General;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Planning;
using Timetabling.Solver.Retrieval;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Solver;

/// <summary>
/// Each method must reach a cost on each kind of board within a budget of moves. A ceiling is 3% over the worst of five
/// seeds, so a change that only draws other random numbers should pass, and one that weakens the search should not. A test
/// runs the first seed. If that fails, it runs the rest and says what ceiling they would give.
/// </summary>
public class CostCeilingTests
{
    private const int Seeds = 5;
    private const double Margin = 1.03;

    // Ceilings are in the order of BoardKind: plain exams, exams with rooms, plain courses, courses with teachers, and for
    // what runs on the general board, a university.
    public static IEnumerable<ITheoryDataRow> Orderings =>
        [
            .. OnEachBoard("ld", [3347, 5878, 346, 1298]),
            .. OnEachBoard("le", [3241, 6008, 334, 1504]),
            .. OnEachBoard("sd", [3494, 6142, 324, 1044]),
            .. OnEachBoard("lcd", [3429, 7433, 311, 1356]),
            .. OnEachBoard("lwd", [3207, 6329, 327, 1504]),
            .. OnEachBoard("fuzzy-ld-le", [3250, 5763, 342, 1284]),
            .. OnEachBoard("fuzzy-sd-le", [3295, 5746, 258, 1179]),
            .. OnEachBoard("fuzzy-sd-ld", [3377, 5936, 350, 1310]),
            .. OnEachBoard("fuzzy-ld-le-sd", [3200, 7050, 320, 1667, 4277]),
        ];

    // On exams the genetic algorithm seldom beats the constructed timetable that it is seeded with, so there its ceilings
    // only show that it keeps that one. On courses with teachers, seeds differ so widely that only a much weaker search fails.
    public static IEnumerable<ITheoryDataRow> Methods =>
        [
            .. OnEachBoard(Method.Anneal, [2802, 4656, 96, 346, 3192]),
            .. OnEachBoard(Method.Memetic, [2843, 4668, 91, 444]),
            .. OnEachBoard(Method.Deluge, [2872, 5012, 102, 418, 2027]),
            .. OnEachBoard(Method.Composite, [3208, 5526, 108, 541]),
            .. OnEachBoard(Method.Genetic, [3494, 6142, 165, 1044]),
        ];

    [Fact]
    public void Each_problem_goes_to_the_kind_of_board_that_it_is_named_for()
    {
        static ProblemData DataOf(BoardKind kind) => ProblemData.Of(CeilingProblems.For(kind));

        Assert.True(DataOf(BoardKind.PlainExams) is ExamData { IsPlain: true });
        Assert.True(DataOf(BoardKind.ExamsWithRooms) is ExamData { IsPlain: false });
        Assert.True(DataOf(BoardKind.PlainCourses) is CourseData { IsPlain: true });
        Assert.True(DataOf(BoardKind.CoursesWithTeachers) is CourseData { IsPlain: false });
        Assert.True(DataOf(BoardKind.University) is GeneralData);
    }

    [Theory]
    [MemberData(nameof(Orderings))]
    internal void Construction_stays_under_its_ceiling(string ordering, BoardKind kind, long ceiling)
    {
        var timetabler = new Timetabler(CeilingProblems.For(kind));

        AssertUnder(ceiling, seed => timetabler.Construct(OrderingRecipe.Parse(ordering), seed, Given.Cancellation).Score);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    internal void A_method_stays_under_its_ceiling(Method method, BoardKind kind, long ceiling)
    {
        var timetabler = new Timetabler(CeilingProblems.For(kind));

        // A move on the general board takes as long as some tens on a grid.
        var budget = new Budget(Moves: kind == BoardKind.University ? 20_000 : MovesFor(method));

        AssertUnder(ceiling, seed => Solve(timetabler, Request(method, seed) with { Budget = budget }).Score);
    }

    [Fact]
    public void Annealing_an_exams_office_stays_under_its_ceiling()
    {
        var timetabler = new Timetabler(CeilingProblems.Office());

        AssertUnder(5300, seed => Solve(timetabler, Request(Method.Anneal, seed) with { Budget = new(Moves: 200_000) }).Score);
    }

    /// <summary>
    /// There is no search after retrieval, so the cost shows how much of the case's timetable was carried over.
    /// </summary>
    [Theory]
    [InlineData(BoardKind.PlainExams, 2943)]
    [InlineData(BoardKind.ExamsWithRooms, 4970)]
    [InlineData(BoardKind.PlainCourses, 105)]
    [InlineData(BoardKind.CoursesWithTeachers, 1009)]
    internal void A_start_from_a_retrieved_case_stays_under_its_ceiling(BoardKind kind, long ceiling)
    {
        var lastYear = new Survey(CeilingProblems.For(kind));
        var thisYear = CeilingProblems.Recoded(lastYear.Problem);

        AssertUnder(ceiling, seed =>
        {
            var solved = Solve(new Timetabler(lastYear), Request(Method.Anneal, seed) with { Budget = new(Moves: 100_000) });
            var cases = new CaseBase([CaseBase.Retain("last-year", lastYear, solved.Timetable, solved.Settings)]);
            var request = new SolveRequest(new Budget(Moves: 0)) { Seed = seed, SeeksWarmStart = true };
            return Solve(new Timetabler(thisYear) { Cases = cases }, request).Score;
        });
    }

    private static IEnumerable<ITheoryDataRow> OnEachBoard(object method, long[] ceilings) =>
        Enum.GetValues<BoardKind>().Zip(ceilings, (kind, ceiling) => new TheoryDataRow(method, kind, ceiling));

    /// <summary>The ordering is given so that the deluge spends no time on retrieving one.</summary>
    private static SolveRequest Request(Method method, ulong seed) =>
        new(new Budget(Moves: MovesFor(method)))
        {
            Seed = seed,
            Search = new Search(method),
            Islands = method == Method.Memetic ? 2 : 1,
            Ordering = OrderingRecipe.Parse("sd"),
        };

    /// <summary>Enough to leave construction well behind, and no more, since the tests run a Debug build.</summary>
    private static long MovesFor(Method method) =>
        method switch
        {
            Method.Composite => 2000,
            Method.Genetic => 12_000,
            _ => 500_000,
        };

    private static Solved Solve(Timetabler timetabler, SolveRequest request) =>
        timetabler.Solve(request, threads: 1, progress: null, Given.Cancellation);

    private static void AssertUnder(long ceiling, Func<ulong, Score> run)
    {
        var first = run(1);
        Assert.True(first.Feasible, $"{first.Unplaced} events are left out.");
        if (first.Soft > ceiling)
        {
            long[] costs = [first.Soft, .. Enumerable.Range(2, Seeds - 1).Select(seed => run((ulong)seed).Soft)];
            Assert.Fail(
                $"The cost is {first.Soft}, over the ceiling of {ceiling}. Seeds 1 to {Seeds} cost {string.Join(", ", costs)}. "
                    + $"If that is as it should be, make the ceiling {Math.Ceiling(Margin * costs.Max())}."
            );
        }
    }
}
