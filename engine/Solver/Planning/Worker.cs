using Timetabling.Solver.Boards;
using Timetabling.Solver.Construction;
using Timetabling.Solver.Retrieval;

namespace Timetabling.Solver.Planning;

/// <summary>
/// Does a piece of the plan's work. Without a time limit, the result depends on the problem, the cases and the piece alone.
/// </summary>
internal static class Worker
{
    public static WorkResult Do(
        ProblemData data,
        CaseBase? cases,
        Work work,
        Action<double, Standing>? observer,
        CancellationToken cancellation
    ) =>
        work switch
        {
            Retrieve retrieve => Choose(data, cases ?? new CaseBase([]), retrieve, cancellation),
            FirstTimetable first => Construct(data, first, cancellation),
            Slice slice => new SliceSearch(data, slice, observer, cancellation).Run(),
            _ => throw new ArgumentException("Unknown kind of work.", nameof(work)),
        };

    private static Chosen Choose(ProblemData data, CaseBase cases, Retrieve work, CancellationToken cancellation)
    {
        var matches = cases.Retrieve(data.Survey, time: work.Time, cancellation: cancellation);
        var precedent = matches.IsEmpty ? null : Precedent.Of(matches[0], data.Problem);
        return new Chosen(Choice.For(data.Problem, work.Request, precedent));
    }

    private static Built Construct(ProblemData data, FirstTimetable work, CancellationToken cancellation)
    {
        var built = Constructed.On(data, work.Request, cancellation);
        return new Built(Candidate.Of(data.Problem, built.Timetable, built.Score.Soft, built.Score.Hard));
    }
}
