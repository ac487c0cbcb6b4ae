using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>When an event could be held, as its row says.</summary>
/// <param name="Offers">None if it takes <paramref name="Length"/> ordinary periods.</param>
/// <param name="Meetings">How many events the row stands for, each of which takes a time of its own.</param>
internal sealed record Timing(TimeOffer[] Offers, int Length = 1, int Meetings = 1);

/// <summary>Works out the times that each event may have: from its patterns, from its shape, or from the periods.</summary>
internal sealed class EventTimes
{
    /// <summary>Of a class in a week. A school subject may be taught a few times each day.</summary>
    public const int MostMeetings = 20;

    public static readonly Column Pattern = Column.Optional("pattern", "patterns meeting_pattern time_pattern");

    public static readonly Column PerWeek = Column.Optional(
        "per_week",
        "lessons_per_week meetings_per_week times_per_week sessions_per_week classes_per_week lectures_per_week days_per_week "
            + "weekly_meetings weekly_lessons"
    );

    // Of all the different lists together: a thousand for each class of the largest university.
    private const int MostOffers = 10_000_000;

    private readonly CoursePeriods periods;
    private readonly EventLengths lengths;
    private readonly LongTimes longTimes;
    private readonly IdIndex patterns = new("pattern");
    private readonly List<TimeOffer> standard;
    private readonly ILookup<string, TimeOffer> byPattern;
    private readonly Dictionary<(int Days, int Minutes), TimeOffer[]> standardByShape;
    private readonly Dictionary<(int Days, int Minutes), TimeOffer[]> inUseByShape;
    private readonly Dictionary<Row, Wish> wishes;
    private readonly Dictionary<(string Patterns, int? Days, int? Minutes), TimeOffer[]> ofPatterns = [];
    private long offerCount;

    public EventTimes(CoursePeriods periods, PatternTable table, IEnumerable<Row> rows)
    {
        this.periods = periods;
        lengths = new EventLengths(periods);
        longTimes = new LongTimes(periods);
        standard = table.Offers(periods.FirstWeekday, patterns);
        byPattern = standard.ToLookup(offer => offer.Time.Pattern);
        standardByShape = ByShape(standard);
        wishes = rows.ToDictionary(row => row, WishOf);
        inUseByShape = ByShape(wishes.Values.Select(wish => wish.OwnTime).OfType<TimeOffer>().Distinct());
    }

    /// <summary>Every row of the patterns table, whether or not an event has it.</summary>
    public IEnumerable<TimeOffer> Standard => standard;

    /// <summary>Whether a row says anything that a time could be found from, where there are no periods.</summary>
    public static bool SaysWhen(Row row) =>
        !row.IsBlank(Pattern)
        || EventLengths.IsGiven(row)
        || (OwnTimes.IsGiven(row, OwnTimes.Days) && OwnTimes.IsGiven(row, OwnTimes.Start));

    public Timing Of(Row row)
    {
        var wish = wishes[row];
        return periods.AreAtFault ? new Timing([])
            : !row.IsBlank(Pattern) ? OfPatterns(row, wish)
            : IsOfShape(row) ? OfShape(row, wish)
            : OfPeriods(row) with { Meetings = wish.Days ?? 1 };
    }

    private static Dictionary<(int, int), TimeOffer[]> ByShape(IEnumerable<TimeOffer> offers) =>
        offers.GroupBy(offer => (offer.DayCount, offer.Time.Minutes)).ToDictionary(shape => shape.Key, shape => shape.ToArray());

    private bool IsOfShape(Row row) => periods.All.IsEmpty || OwnTimes.IsGiven(row, OwnTimes.Days);

    private Wish WishOf(Row row)
    {
        var perWeek = row.Whole(PerWeek, 1, MostMeetings);
        var days = OwnTimes.DaysOf(row);
        if (days is { Length: var count } && (perWeek ?? count) != count)
        {
            row.Fault(PerWeek, $"is not the number of its days, {Phrases.Quote(row.Text(OwnTimes.Days))}. Correct one of them.");
        }

        var (start, byTheClock) = OwnTimes.HoursOf(row);
        var given = !periods.AreAtFault && (!row.IsBlank(Pattern) || IsOfShape(row)) ? EventLengths.InMinutes(row) : null;
        var minutes = byTheClock ?? given;
        if (given is not null && given != minutes)
        {
            row.Warn("two lengths", $"its start and end make it {minutes} minutes long, not {given}. Correct one of them.");
        }

        if (start?.ToTimeSpan().TotalMinutes + minutes > Limits.MinutesInADay)
        {
            row.Fault(OwnTimes.Start, $"and {minutes} minutes run past midnight. Start earlier, or shorten it.");
        }

        var own = (days, start, minutes) is ({ } on, { } from, { } length)
            ? new TimeOffer(TimeOffer.TimeOn(on, periods.FirstWeekday, from, length, pattern: ""), 0)
            : null;
        return new Wish(days?.Length ?? perWeek, minutes, own);
    }

    /// <summary>
    /// A number of meetings or of minutes chooses among the patterns' times. Times of one day are taken so often.
    /// </summary>
    private Timing OfPatterns(Row row, Wish wish)
    {
        var named = patterns.AllKnown(row, Pattern);
        var key = (string.Join(';', named.Order()), wish.Days, wish.Minutes);
        if (!ofPatterns.TryGetValue(key, out var offers))
        {
            var all = named.SelectMany(pattern => byPattern[patterns.Ids[pattern]]).ToList();
            var days = all.Exists(offer => offer.DayCount == wish.Days) ? wish.Days : wish.Days is null ? null : 1;
            bool Lasts(TimeOffer offer) =>
                wish.Minutes is not { } minutes
                || offer.Time.Minutes == minutes
                || offer.Time.Minutes * offer.DayCount == minutes;

            offers = [.. all.Where(offer => offer.DayCount == (days ?? offer.DayCount) && Lasts(offer))];
            ofPatterns[key] = offers;
            offerCount += all.Count;
            if (offerCount > MostOffers)
            {
                throw row.Error($"counting each different list of patterns, {OverLimit.Of(MostOffers, "times to choose from")}");
            }
        }

        if (offers.Length == 0 && !named.IsEmpty)
        {
            row.Fault(Pattern, $"has no time {wish}. Add one to the patterns table, or clear what the pattern already says.");
        }

        return new Timing(offers, Meetings: offers is [{ DayCount: 1 }, ..] ? wish.Days ?? 1 : 1);
    }

    /// <summary>The standard times of its shape; failing those, the times that events of its shape have now.</summary>
    private Timing OfShape(Row row, Wish wish)
    {
        if (wish.Minutes is not { } minutes)
        {
            if (!EventLengths.IsGiven(row))
            {
                row.Fault("nothing says how long it is. Give it a pattern, or its minutes, or add a periods table.");
            }

            return new Timing([]);
        }

        var days = wish.Days ?? 1;
        if (standardByShape.TryGetValue((days, minutes), out var offers))
        {
            return new Timing(offers);
        }

        if (wish.OwnTime is null && standardByShape.TryGetValue((1, minutes), out offers))
        {
            return new Timing(offers, Meetings: days);
        }

        if (!inUseByShape.TryGetValue((days, minutes), out offers))
        {
            row.Fault($"no pattern has a time {wish}. Add one to the patterns table.");
        }
        else if (standard.Count > 0)
        {
            row.Warn("no pattern", $"no pattern has a time {wish}, so it may have any that such an event has now.");
        }

        return new Timing(offers ?? []);
    }

    private Timing OfPeriods(Row row)
    {
        TimeOffer[] offers;
        if (lengths.IsTime(row) && (periods.Overlap || lengths.IsPastLimit(row)))
        {
            if (EventLengths.InMinutes(row) is not { } minutes)
            {
                return new Timing([]);
            }

            offers = longTimes.OfMinutes(minutes);
        }
        else
        {
            var length = lengths.Of(row);
            if (length == 1 || !periods.Overlap)
            {
                return new Timing([], length);
            }

            offers = longTimes.OfPeriods(length);
        }

        if (offers.Length == 0)
        {
            row.Fault("no run of periods without a break is as long as it is. Shorten it, or add a longer period.");
        }

        return new Timing(offers);
    }

    /// <summary>What a row says of its meetings: how many, how long, and when they are now.</summary>
    private sealed record Wish(int? Days, int? Minutes, TimeOffer? OwnTime)
    {
        public override string ToString() =>
            (
                (Minutes is null ? "" : $"of {Minutes} minutes") + (Days is null ? "" : $" on {Phrases.Count(Days.Value, "day")}")
            ).Trim();
    }
}
