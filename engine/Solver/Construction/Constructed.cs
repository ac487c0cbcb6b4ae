using System.Diagnostics;
using Timetabling.Model;
using Timetabling.Model.Scoring;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Planning;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Construction;

/// <summary>A first timetable, and how construction came by it.</summary>
/// <param name="Skipped">How many events had no period when their turn first came.</param>
/// <param name="Reschedules">How many times the rescheduling procedure ran.</param>
/// <param name="Repaired">Whether rescheduling left events out, so that the stronger repair ran.</param>
internal sealed record Constructed(Timetable Timetable, Score Score, int Skipped, int Reschedules, bool Repaired)
{
    // Construction alone has no budget, so these end a repair that cannot succeed. More would complete a few more timetables.
    private const long RepairMovesForEachEvent = 100_000;
    private const long MostRepairMoves = 200_000_000;

    // Those count looks at a period. A move that mends a breach takes about as long as this many.
    private const long LooksInAMove = 50;

    /// <summary>Constructs a timetable, and confirms it with the reference scorer.</summary>
    internal static Constructed On(ProblemData data, ConstructRequest request, CancellationToken cancellation)
    {
        var problem = data.Problem;
        var clock = Stopwatch.StartNew();
        var board = data.Load(request.Start ?? problem.Published?.Timetable ?? Timetable.Empty(problem));
        var builder = new SequentialBuilder(board, request.Ordering, request.Seed);
        if (request.Effort >= Effort.Sequential)
        {
            builder.Build(new Meter(long.MaxValue, request.Time, cancellation));
        }

        board.Keep();
        var moves = Math.Min(RepairMovesForEachEvent * data.Events, MostRepairMoves);
        var meter = new Meter(moves, request.Time - clock.Elapsed, cancellation);
        var segment = new SearchSegment(board, meter, from: 0, to: 1, board.Standing, observer: null);
        var repairs = request.Effort == Effort.Repair && (!board.IsAsFullAsCanBe || board.BreachCount > 0);
        if (repairs)
        {
            Repair.Run(board, segment, until: 1, learned: [], request.Seed);

            var mending = new Meter(moves / LooksInAMove, request.Time - clock.Elapsed, cancellation);
            segment = new SearchSegment(board, mending, from: 0, to: 1, segment.Best, observer: null);
            board.RepairBreaches(segment, until: 1, learned: [], request.Seed);
        }

        var best = new Candidate(board.Kept(), segment.Best);
        return new Constructed(best.Timetable, Verdict.On(problem, best), builder.Skipped, builder.Reschedules, repairs);
    }
}
