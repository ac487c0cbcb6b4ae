using Timetabling.Model;

namespace Timetabling.Formats.Benchmarks;

/// <summary>The competitions' solution file: for each event in turn, its period and its room from 0, or -1 if unplaced.</summary>
internal static class PeriodRoomSolution
{
    public static Timetable Read(string path, Problem problem)
    {
        var words = new Words(path);
        var placements = ImmutableArray.CreateBuilder<Placement?>();
        foreach (var e in problem.Events)
        {
            var period = words.NextNumber($"the period of {problem.EventNoun} {e.Id}", -1, problem.Periods.Length - 1);
            var room = words.NumberOnLine($"the room of {problem.EventNoun} {e.Id}", -1, problem.Rooms.Length - 1);
            words.EndLine();
            placements.Add(period < 0 || room < 0 ? null : new Placement(period, [new Seating(room, e.Size)]));
        }

        words.EndFile($"the lines of all {Phrases.Count(placements.Count, problem.EventNoun)}");
        return new Timetable(placements.ToImmutable());
    }

    public static IEnumerable<string> Lines(Timetable timetable, string separator) =>
        timetable.Placements.Select(at => $"{at?.Period ?? -1}{separator}{at?.Rooms[0].Room ?? -1}");
}
