using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;

namespace Timetabling.Model;

/// <summary>How many rooms an exam may be split over when its owner does not say.</summary>
internal static class RoomAllowance
{
    /// <summary>An exam's <see cref="Exam.MaxRooms"/> until <see cref="FillIn"/> chooses one.</summary>
    public const int NotGiven = 0;

    // Few exams are worth spreading over more rooms than this, and each more that is allowed slows the choice of rooms.
    private const int Usual = 4;

    // A huge exam gets this many more than the fewest that hold it, so that it does not depend on the very largest being free.
    private const int Spare = 2;

    public static ExamProblem FillIn(ExamProblem problem)
    {
        var largestFirst = problem.Rooms.OrderByDescending(room => room.Seats).ToList();
        var pinned = problem.Rules.OfType<PinnedRoom>().ToLookup(pin => pin.Event, pin => pin.Rooms.Length);
        Exam Allowed(Exam exam, int e) =>
            exam.MaxRooms == NotGiven
                ? exam with
                {
                    MaxRooms = pinned[e].Append(Usual).Append(FewestRooms(exam, largestFirst) + Spare).Max(),
                }
                : exam;

        return problem with
        {
            Exams = [.. problem.Exams.Select(Allowed)],
        };
    }

    private static int FewestRooms(Exam exam, List<Room> largestFirst)
    {
        var suitable = largestFirst.Where(room => room.HasFeaturesFor(exam));
        return Shortfall.FewestCovering(suitable.Select(room => room.Seats), exam.Size);
    }
}
