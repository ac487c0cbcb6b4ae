using System.Text;
using System.Text.RegularExpressions;
using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using NodaTime;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Model.Publishing;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

public sealed class CalendarTests : IDisposable
{
    /// <summary>What version 1.0.0 gave exam E0 of a session that starts in May 2027.</summary>
    internal const string MayUid = "e8a639ee-9dc7-4ab1-596b-a46610dda493";

    private static readonly ExamProblem May = Small.Session("a");
    private static readonly CourseProblem Week = Small.Courses("a");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>A session with one more period, on the last day of April.</summary>
    internal static ExamProblem FromApril(ExamProblem session) =>
        session with
        {
            Periods = [session.Periods[0] with { Day = new DateOnly(2027, 4, 30).DayNumber }, .. session.Periods],
        };

    [Theory]
    [InlineData("Europe/Dublin", "DAYLIGHT +0100 BYDAY=-1SU;BYMONTH=3", "STANDARD +0000 BYDAY=-1SU;BYMONTH=10")]
    [InlineData("America/New_York", "DAYLIGHT -0400 BYDAY=2SU;BYMONTH=3", "STANDARD -0500 BYDAY=1SU;BYMONTH=11")]
    [InlineData("Australia/Sydney", "STANDARD +1000 BYDAY=1SU;BYMONTH=4", "DAYLIGHT +1100 BYDAY=1SU;BYMONTH=10")]
    [InlineData("Asia/Kolkata", "STANDARD +0530")]
    public void A_term_in_May_has_its_zones_standard_time_and_yearly_rules(string zone, params string[] parts)
    {
        var text = Write(Week, new() { TimeZone = zone, Term = new Term(new(2027, 5, 3), new(2027, 5, 28), []) });

        var found = Regex.Matches(
            text,
            @"BEGIN:(STANDARD|DAYLIGHT).*?TZOFFSETTO:(\S+)\r\n(?:RRULE:FREQ=YEARLY;(\S+))?",
            RegexOptions.Singleline
        );
        Assert.Equal(parts, found.Select(part => part.Result("$1 $2 $3").Trim()));
    }

    [Fact]
    public void Every_zones_description_gives_its_true_offset_throughout_a_long_term()
    {
        var term = new Term(new(2027, 2, 1), new(2028, 4, 7), []);
        foreach (var zone in DateTimeZoneProviders.Tzdb.Ids.Select(id => DateTimeZoneProviders.Tzdb[id]))
        {
            var parts = Calendar.Load(Write(Week, new() { TimeZone = zone.Id, Term = term }))!.TimeZones.Single().TimeZoneInfos;
            var changes = parts.SelectMany(part => Onsets(part).Select(at => (At: at, part.OffsetTo!.Offset))).Order().ToList();

            Assert.Contains(parts, part => part.Name == "STANDARD");
            foreach (var held in term.DatesOf(0, Weeks.Every).Select(date => date.ToDateTime(new TimeOnly(9, 0))))
            {
                var offset = zone.AtLeniently(LocalDateTime.FromDateTime(held)).Offset.ToTimeSpan();
                Assert.Equal((zone.Id, held, offset), (zone.Id, held, changes.Last(change => change.At <= held).Offset));
            }
        }
    }

    [Fact]
    public void A_title_survives_escaping_and_folding_wherever_its_emoji_fall()
    {
        foreach (var padding in Enumerable.Range(1, 8))
        {
            var title = new string('a', padding) + string.Concat(Enumerable.Repeat("\U0001F600", 60)) + @"é, a; b\c";
            var text = Write(May.With(0, exam => exam with { Title = title }), new());

            Assert.Equal($"E0 {title}", Entry(text).Summary);
            Assert.All(text.Split("\r\n"), line => Assert.InRange(Encoding.UTF8.GetByteCount(line), 0, 75));
        }
    }

    [Fact]
    public void Uids_are_those_that_the_first_release_issued()
    {
        var february = new Term(new(2027, 2, 1), new(2027, 2, 5), []);

        Assert.Equal(MayUid, Entry(Write(May, new())).Uid);
        Assert.Equal("57104d87-9a34-2519-5f15-857a2a5573a4", Entry(Write(Week, new() { Term = february })).Uid);
    }

    [Fact]
    public void A_period_in_an_earlier_month_changes_no_uid_of_the_calendar_that_is_replaced()
    {
        var first = Entry(Write(May, new()));
        var second = Entry(Write(FromApril(May), new() { Replaces = scratch["c.ics"] }, "other.ics"));
        var third = Entry(Write(FromApril(May), new(), "other.ics"));

        Assert.Equal((MayUid, MayUid), (second.Uid, third.Uid));
        Assert.True(0 < first.Sequence && first.Sequence < second.Sequence && second.Sequence < third.Sequence);
    }

    [Fact]
    public void Resits_written_over_the_summers_file_are_new_entries()
    {
        Write(May, new());
        var august = May with { Periods = [.. May.Periods.Select(period => period with { Day = period.Day + 91 })] };

        Assert.NotEqual(MayUid, Entry(Write(august, new())).Uid);
    }

    [Fact]
    public void A_calendar_to_replace_must_be_there() =>
        Assert.Contains(
            "Give --replaces",
            Assert.Throws<InputException>(() => Write(May, new() { Replaces = scratch["missing.ics"] })).Message
        );

    [Fact]
    public void With_no_end_of_term_a_weekly_lecture_outlasts_the_induction_and_the_user_is_told()
    {
        using var tables = new Tables()
            .With("events", "event,weeks | Lecture, | Induction,1")
            .With("enrolments", "student,event | ann,Lecture | ann,Induction")
            .With("periods", "day,start,minutes | Mon-Tue,9:00,60")
            .With("rooms", "room,seats | Hall,9");

        var run = tables.Solve("-o", tables["c.ics"], "--term-start", "2027-02-01");

        var entries = Calendar.Load(File.ReadAllText(tables["c.ics"]))!.Events.OrderBy(entry => entry.Summary).ToList();
        Assert.Equal(0, run.ExitCode);
        Assert.Contains("repeat for 63 weeks. Give --term-end", run.Error);
        Assert.Equal([null, 63], entries.Select(entry => entry.RecurrenceRule?.Count));
        Assert.Contains("last day is not known", entries[1].Description);
    }

    [Fact]
    public void A_week_that_starts_on_Sunday_has_its_Sunday_class_on_the_first_day()
    {
        var week = Week.With(0, own => own with { Weeks = Weeks.Of([1, 2]) }) with
        {
            FirstWeekday = 6,
            Periods = [new Timetabling.Model.Period(6, new TimeOnly(9, 0), 60)],
        };

        var entry = Entry(Write(week, new() { Term = new(new(2027, 1, 31), null, []) }));

        Assert.Equal((new DateTime(2027, 1, 31, 9, 0, 0), 2), (entry.Start!.Value, entry.RecurrenceRule!.Count));
    }

    private static CalendarEvent Entry(string text) => Calendar.Load(text)!.Events.Single();

    /// <summary>When a part of a zone takes effect, as an independent reader expands its rule.</summary>
    private static IEnumerable<DateTime> Onsets(VTimeZoneInfo part) =>
        new CalendarEvent { Start = new CalDateTime(part.Start!.Value), RecurrenceRule = part.RecurrenceRule }
            .GetOccurrences()
            .Take(4)
            .Select(onset => onset.Period.StartTime.Value);

    private string Write(Problem problem, WriteOptions options, string name = "c.ics")
    {
        TimetableFile.Write(Instance.Of(problem, "", new()), Small.At(0), scratch[name], options);
        return File.ReadAllText(scratch[name]);
    }
}
