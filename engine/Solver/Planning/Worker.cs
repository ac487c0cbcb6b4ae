using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Construction;
using Timetabling.Solver.Primitives;
using Timetabling.Solver.Retrieval;

namespace Timetabling.Solver.Planning;

/// <summary>
/// Does a piece of the plan's work. Without a time limit, the result depends on the problem, the cases and the piece alone.
/// </summary>
internal static class Worker
{
    public static WorkResult Do(
        Blueprint blueprint,
        CaseBase? cases,
        Work work,
        Action<double, Standing>? observer,
        CancellationToken cancellation
    ) =>
        work switch
        {
            Retrieve => new Retrieved(
                (cases ?? new CaseBase([]))
                    .Retrieve(blueprint.Survey, time: work.Time, cancellation: cancellation)
                    .FirstOrDefault()
            ),
            FirstTimetable first => Construct(blueprint, first, cancellation),
            Slice slice => new SliceSearch(blueprint, slice, observer, cancellation).Run(),
            _ => throw new ArgumentException("Unknown kind of work.", nameof(work)),
        };

    private static Searched Construct(Blueprint blueprint, FirstTimetable work, CancellationToken cancellation)
    {
        var (problem, choice) = (blueprint.Problem, work.Choice);
        var board = blueprint.Load(problem.Published?.Timetable ?? choice.Start ?? Timetable.Empty(problem));
        if (choice.Search.StartsFromATimetable)
        {
            new SequentialBuilder(board, choice.Ordering, work.Seed).Build(new Meter(long.MaxValue, work.Time, cancellation));
        }

        var built = new Candidate(board.ToTimetable(), board.Standing);
        Verdict.On(problem, built);
        return new Searched(new Island(built, built) { Schedule = choice.Schedule }, 0);
    }
}
