using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Courses;

/// <summary>The standard times, a row each. An event that names a pattern takes one of its rows.</summary>
internal sealed class PatternTable
{
    private static readonly Column Name = Column.Optional("pattern", "meeting_pattern time_pattern pattern_id name code");
    private static readonly Column Days = Column.Required("days", CourseColumns.DaysHeaders);

    private readonly List<Listed> listed = [];

    public PatternTable(Table? table)
    {
        Place = table?.Place;
        var rows = table is not null && Lengths.AreIn(table) ? table.Distinct(Limits.Rules) : [];
        foreach (var row in rows)
        {
            var days = row.Read(Days, WeekText.Days, "Write the days on which it meets, such as MWF or Tue; Thu.");
            var penalty = row.Whole(Penalty, 0, Limits.Weight) ?? 0;
            var weeks = CourseColumns.ReadWeeks(row);
            if (Lengths.OfPeriod(row) is not var (start, minutes) || days is null)
            {
                continue;
            }

            if (start.ToTimeSpan().TotalMinutes + minutes > Limits.MinutesInADay)
            {
                row.Fault(Start, $"and {minutes} minutes run past midnight. Start earlier, or shorten it.");
            }

            listed.Add(new Listed(row, days.Value, start, minutes, weeks, penalty));
        }
    }

    public static Schema Schema { get; } =
        new(
            "patterns",
            "pattern meetingpatterns timepatterns standardtimes",
            Name,
            Days,
            Start,
            Minutes,
            Hours,
            End,
            Penalty,
            CourseColumns.WeekList
        );

    /// <summary>Null if there is no such table.</summary>
    public string? Place { get; }

    /// <summary>In the order that they are first listed in.</summary>
    public IEnumerable<int> Weekdays => listed.SelectMany(time => time.Days).Distinct();

    /// <summary>The rows' times, with one spelling for each pattern.</summary>
    /// <param name="names">Is given the patterns' names.</param>
    public List<TimeOffer> Offers(int firstWeekday, IdIndex names)
    {
        var offers = new OrderedDictionary<Period, TimeOffer>();
        var spellings = new Dictionary<string, string>();
        foreach (var (row, days, start, minutes, weeks, penalty) in listed)
        {
            var time = TimeOffer.TimeOn(days, firstWeekday, start, minutes, row.IsBlank(Name) ? "" : row.Id(Name) ?? "");
            var pattern = names.Find(time.Pattern, row, Name) ?? names.Add(time.Pattern);
            time = time with { Weeks = weeks, Pattern = names.Ids[pattern] };
            var key = Names.Key(time.Pattern);
            if (!spellings.TryAdd(key, time.Pattern) && spellings[key] != time.Pattern)
            {
                var message = $"{Phrases.Quote(time.Pattern)} is taken for another pattern than {Phrases.Quote(spellings[key])}.";
                row.Warn(Name, "alike", $"{message} If they are one, write them alike.");
            }

            if (!offers.TryAdd(time, new TimeOffer(time, penalty)) && offers[time].Penalty != penalty)
            {
                row.Fault($"{time.Pattern} has this time already, with another penalty. Keep one row.");
            }
        }

        return [.. offers.Values];
    }

    private sealed record Listed(Row Row, ImmutableArray<int> Days, TimeOnly Start, int Minutes, Weeks Weeks, int Penalty);
}
