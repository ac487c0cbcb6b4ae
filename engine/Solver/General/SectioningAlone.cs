using Timetabling.Model;
using Timetabling.Solver.General.Moves;
using Timetabling.Solver.General.Students;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General;

/// <summary>Puts students in sections while every event keeps its place, as a registration system asks.</summary>
/// <remarks>
/// A forbidden clash is only very dear while it searches, so that it can be handed on from one student to another until someone
/// can avoid it. Whoever still has one at the end gives up that course's sections. So it is with a hard limit on their days.
/// </remarks>
internal sealed class SectioningAlone
{
    // With the times fixed the search soon settles, so it ends after so many moves for each choice that there is to make.
    private const long MovesForEachChoice = 300;

    // The clock is read and the temperature set once a batch.
    private const int Batch = 1024;

    // The first temperature, as a share of a clash's cost. It falls evenly to nothing. Much hotter would scatter the first
    // sectioning, which is even and keeps like students together.
    private const double HotPerClash = 0.2;

    private readonly GeneralBoard board;

    /// <param name="timetable">It breaks no hard rule, leaving aside its sectioning.</param>
    public SectioningAlone(GeneralData data, Timetable timetable)
    {
        board = new GeneralBoard(data, sectioning: []);
        foreach (var (e, at) in timetable.Placed)
        {
            if (!board.TryRestore(e, at))
            {
                throw new InvalidOperationException($"Event {e} breaks no hard rule, but the board refuses its place.");
            }
        }

        var first = new FirstSectioning(board);
        first.Restore(timetable.Sectioning);
        first.Complete(mayUnplace: false);
    }

    public Standing Standing => board.Standing;

    /// <summary>Searches, and gives the timetable and how many moves it made.</summary>
    public (Timetable Timetable, long Moves) Run(long? moves, TimeSpan? time, ulong seed, CancellationToken cancellation)
    {
        var choices = SectionMoves.ChoicesOn(board);
        var meter = new Meter(Math.Min(moves ?? long.MaxValue, MovesForEachChoice * choices.Length), time, cancellation);
        var sections = new SectionMoves(board);
        var hot = board.Data.ForbidsClashes ? 0 : HotPerClash * board.Data.ClashCost;
        var rng = new Rng(seed);
        while (meter.Fraction is < 1 and var done && (board.Cost > 0 || board.BreachCount > 0))
        {
            var count = (int)Math.Min(Batch, meter.Left);
            for (var move = 0; move < count; move++)
            {
                var (attendee, request) = choices[rng.Below(choices.Length)];
                var allowance = (long)(hot * Math.Max(0, 1 - (2 * done)) * rng.Exponential());

                // Only someone in trouble moves for nothing, which may open a way for them or for another.
                sections.Resection(attendee, request, sections.IsTroubled(attendee, request) ? allowance : -1, ref rng);
                board.Draft.Commit();
            }

            meter.Spend(count);
        }

        GiveUpForbiddenClashes();
        return (board.ToTimetable(), meter.Spent);
    }

    private void GiveUpForbiddenClashes()
    {
        if (!board.Data.ForbidsClashes && board.Data.Workloads is null)
        {
            return;
        }

        foreach (var attendee in board.Roster.Attendees)
        {
            for (var request = attendee.Requests.Length - 1; request >= 0; request--)
            {
                var hasAWay = attendee.WayOf[request] != Attendee.NoWay;
                if (hasAWay && GeneralData.HoldsAForbiddenClash(board.Draft.Leave(attendee, request)))
                {
                    board.Draft.Commit();
                }
                else
                {
                    board.Draft.Undo();
                }
            }
        }

        // The places that they leave may be what others were waiting for.
        new FirstSectioning(board) { RefusesClashes = true }.Complete(mayUnplace: false);
    }
}
