using Ical.Net;
using Timetabling.Formats;
using Timetabling.Model.Publishing;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

public sealed class PatternCalendarTests : IDisposable
{
    /// <summary>From a Wednesday, for the four weeks that the problem has, with a Monday off.</summary>
    private static readonly Term February = new(new(2027, 2, 3), null, [new(2027, 2, 15)]);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("CHEM-L", new[] { 3, 5, 8, 10, 12, 17, 19, 22, 24, 26 })]
    [InlineData("WEB", new[] { 4, 9, 11, 23, 25 })]
    public void One_entry_has_all_the_days_and_weeks_of_a_pattern(string id, int[] days)
    {
        var entry = Write(new() { Term = February, TimeZone = "Europe/Dublin" }).Events.Single(e => e.Summary == id);

        Assert.Equal(days, entry.GetOccurrences().Select(held => held.Period.StartTime.Day));
    }

    [Theory]
    [InlineData("ann", "CHEM-A CHEM-L WEB")]
    [InlineData("bob", "CHEM-B CHEM-L SHOW")]
    public void A_students_calendar_has_their_own_sections(string student, string events) =>
        Assert.Equal(events.Split(), Write(new() { Term = February, Student = student }).Events.Select(e => e.Summary).Order());

    private Calendar Write(WriteOptions options)
    {
        TimetableFile.Write(Instance.Of(Chemistry.Week, "", new()), Chemistry.Sectioned, scratch["week.ics"], options);
        return Calendar.Load(File.ReadAllText(scratch["week.ics"]))!;
    }
}
