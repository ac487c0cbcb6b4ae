using BenchmarkDotNet.Attributes;
using Timetabling.Model;
using Timetabling.Model.Scoring;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Construction;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Planning;
using Timetabling.Solver.Primitives;

namespace Timetabling.Benchmarks;

[InProcess]
[WarmupCount(3)]
[IterationCount(10)]
[MemoryDiagnoser]
public class Kernels
{
    private const int Moves = 1_000_000;

    private static readonly Search Anneal = new(Method.Anneal);

    private Problem problem = null!;
    private ProblemData data = null!;
    private Island halfCooled = null!;

    [Params("toronto/car-s-91", "socha/medium01")]
    public string Instance { get; set; } = "";

    [GlobalSetup]
    public void SetUp()
    {
        problem = BenchmarkData.Read(BenchmarkData.PathOf(Instance.Split('/')[0], Instance.Split('/')[1])).Problem;
        data = ProblemData.Of(problem);
        var built = Constructed.On(
            data,
            new ConstructRequest(OrderingRecipe.DefaultFor(problem), 1),
            CancellationToken.None
        );
        var first = Candidate.Of(problem, built.Timetable, built.Score.Soft, built.Score.Hard);
        halfCooled = Run(new Slice(new Island(first, first), Anneal, 0, 0.5, 10 * Moves, 1, null));
    }

    [Benchmark]
    public int Prepare() => ProblemData.Of(problem).Events;

    [Benchmark]
    public long Construct()
    {
        var board = data.NewBoard();
        new SequentialBuilder(board, OrderingRecipe.DefaultFor(problem), 1).Build(Meter.Until(CancellationToken.None));
        return board.Cost;
    }

    [Benchmark(OperationsPerInvoke = Moves)]
    public long AnnealOneMove() => Run(new Slice(halfCooled, Anneal, 0.5, 0.5, Moves, 1, null)).Current.Standing.Cost;

    [Benchmark]
    public long ReferenceScore() => Scorer.Score(problem, halfCooled.Current.Timetable).Soft;

    private Island Run(Slice slice) => new SliceSearch(data, slice, null, CancellationToken.None).Run().Island;
}
