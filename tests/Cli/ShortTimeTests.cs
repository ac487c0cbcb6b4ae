using Timetabling.Tests.Support;

namespace Timetabling.Tests.Cli;

/// <summary>A budget of a microsecond is spent before the files are read, on any machine.</summary>
public sealed class ShortTimeTests : IDisposable
{
    private const string Spent = "0.001ms";
    private const string NoTimeToImprove = "The time ran out before a first timetable was built.";
    private const string CutShort = "Diagnosis was cut short";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("anneal")]
    [InlineData("deluge")]
    [InlineData("genetic")]
    public void A_solve_with_no_time_still_places_every_event_and_says_why_it_is_not_improved(string method)
    {
        WriteLongEventsInAssortedWeeks();

        var run = Run.Timetable("solve", scratch.Folder, "--time", Spent, "--method", method);

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("Complete: 120 events placed", run.Out);
        Assert.Contains($"Note: {NoTimeToImprove}", run.Out);
        Assert.Contains($"Note: {CutShort}", run.Out);
    }

    [Fact]
    public void The_notes_are_in_the_json()
    {
        var result = Run.Timetable("solve", Given.Example("exams"), "--time", Spent, "--json").Json;

        Assert.Equal((0, 0), ((int)result["unplaced"]!, (int)result["moves"]!));
        Assert.Collection(
            result["notes"]!.AsArray(),
            note => Assert.StartsWith(CutShort, (string?)note),
            note => Assert.StartsWith(NoTimeToImprove, (string?)note)
        );
    }

    [Theory]
    [InlineData(false, "--time", Spent)]
    [InlineData(true, "--time", "1h", "--moves", "0")]
    [InlineData(true, "--moves", "0")]
    public void Only_a_lack_of_time_cuts_diagnosis_short(bool isComplete, params string[] budget)
    {
        scratch.Write("events.csv", "event\nA\nB\nC");
        scratch.Write("enrolments.csv", "student,event\nAnn,A\nAnn,B\nAnn,C");
        scratch.Write("periods.csv", "day,start,minutes\nMon-Tue,09:00,60");
        scratch.Write("rooms.csv", "room,seats\nHall,10\nAnnexe,10");

        var result = Run.Timetable(["solve", scratch.Folder, "--json", .. budget]).Json;

        Assert.Equal(1, (int)result["unplaced"]!);
        var kinds = result["findings"]!.AsArray().Select(finding => (string?)finding!["kind"]);
        Assert.Equal(isComplete ? ["student_overbooked"] : [], kinds);
        Assert.Equal(isComplete, result["notes"]!.AsArray().Count == 0);
    }

    /// <summary>Twenty groups have six events each, of one to three half-hours, and hardly two in the same weeks.</summary>
    private void WriteLongEventsInAssortedWeeks()
    {
        void Write(string table, string header, int rows, Func<int, string> row) =>
            scratch.Write($"{table}.csv", string.Join('\n', Enumerable.Range(0, rows).Select(row).Prepend(header)));

        Write("events", "event,length,size,weeks", 120, e => $"E{e},{1 + (e % 3)},{10 + (e % 25)},{1 + (e % 5)}; {7 + (e % 7)}");
        Write("enrolments", "group,event", 120, e => $"G{e / 6},E{e}");
        Write("periods", "day,start,minutes", 8, p => $"Mon-Fri,{9 + (p / 2)}:{30 * (p % 2):00},30");
        Write("rooms", "room,seats", 6, room => $"R{room},{20 + (5 * room)}");
    }
}
