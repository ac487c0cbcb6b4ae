using Timetabling.Model;

namespace Timetabling.Reports.Figures;

/// <summary>
/// Which of an exam's rooms a report shows each candidate in. Anyone who reads a report can look up anyone else, so those who sit
/// apart are shown with the others, and find their real room only on their own timetable.
/// </summary>
internal static class PublicRooms
{
    /// <summary>What every candidate is told of an exam in which some sit apart.</summary>
    public static string Name(Problem problem, Placement at) =>
        at.Rooms.IsEmpty
            ? "The room is on your own timetable"
            : $"{problem.NameRooms(at)}, unless your own timetable gives another room";

    /// <summary>The main party's rooms with who is shown in each; none if it has no room.</summary>
    public static IEnumerable<(Seating Seating, ImmutableArray<int> Students)> Of(ExamProblem problem, int e, Placement at)
    {
        var exam = problem.Exams[e];
        var rooms = at.RoomsOf(Party.Main);
        var roomOf = at.Seats.Where(seat => exam.PartyOf(seat.Student) == Party.Main)
            .ToDictionary(seat => seat.Student, seat => seat.Room);

        // Someone who sits apart goes with whoever is before them in the order of ids, so that a range has no hole.
        var shown = new List<(int Student, int Room)>();
        var students = rooms.IsEmpty ? [] : exam.Students;
        foreach (var student in students.OrderBy(student => problem.Students[student], IdOrder.Instance))
        {
            shown.Add((student, roomOf.GetValueOrDefault(student, shown is [.., var last] ? last.Room : rooms[0].Room)));
        }

        var byRoom = shown.ToLookup(one => one.Room, one => one.Student);
        return rooms.Select(seating => (seating, byRoom[seating.Room].ToImmutableArray()));
    }
}
