using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Exams;

/// <summary>Reads an exam session from an officer's tables.</summary>
internal static class ExamTables
{
    /// <summary>In the weights table, 1 for <see cref="Timing.AsListed"/>.</summary>
    public const string AsListed = "periods_as_listed";

    private static readonly Schema Periods = new("periods", PeriodNames, Date, Start, Minutes, Hours, End, Penalty)
    {
        IsEssential = true,
        Harmless = [.. PeriodLabels, "day", "weekday", "week"],
    };

    public static Schema[] Schemas { get; } =
    [Periods, RoomTable.ForExams, ExamList.Enrolments, ExamList.Details, WeightTable.Schema, ExamRules.Schema];

    public static ExamProblem Read(Book book)
    {
        var periods = ReadPeriods(book.Required(Periods), book.Options.DateOrder);
        var rooms = RoomTable.Read(book.Optional(RoomTable.ForExams));
        var periodsAndRoomsAreSound = !book.Faults.Any;
        var exams = new ExamList(book);
        var problem = new ExamProblem
        {
            Exams = exams.Exams,
            Students = [.. exams.Students.Ids],
            Periods = periods,
            Rooms = rooms,
        };
        var limits = WeightTable.LimitsOf(CostKinds.OfExams);
        limits[AsListed] = 1;
        var weights = new WeightTable(book.Optional(WeightTable.Schema), limits);
        problem = weights[AsListed] == 1
            ? problem with { Timing = Timing.AsListed }
            : problem with { Periods = [.. periods.OrderBy(PeriodOrder.KeyOf)] };

        // Rules that name a period or a room from a bad row would only add faults that are not theirs.
        if (book.Optional(ExamRules.Schema) is { } rules && periodsAndRoomsAreSound)
        {
            problem = new ExamRules(problem, exams.Students, rules, book.Options.DateOrder).Read();
        }

        var inGroups = problem.Rules.OfType<OwnRooms>().SelectMany(rule => rule.Exams).ToHashSet();
        var needy = problem.Exams.Where((exam, e) => exam.OwnRoom || !exam.Features.IsEmpty || inGroups.Contains(e)).ToList();
        if (rooms.IsEmpty && needy.Count > 0)
        {
            var ids = Phrases.List(needy.Select(exam => exam.Id));
            book.Faults.Warn($"There are no rooms, so nothing comes of the features or own_room of {ids}. Add a rooms table.");
        }

        problem = problem with { Weights = weights.Adjust(ExamWeights.UsualFor(problem), CostKinds.OfExams, problem) };
        book.Close(Schemas, ExamResult.Schema);
        return RoomAllowance.FillIn(problem);
    }

    private static ImmutableArray<Period> ReadPeriods(Table? table, DateOrder? order)
    {
        if (table is null || !Lengths.AreIn(table))
        {
            return [];
        }

        var rows = table.Distinct(Limits.Periods);
        var dates = new Dates(rows, [Date], order);
        var periods = new OrderedDictionary<Period, Period>();
        foreach (var row in rows)
        {
            var date = dates.Of(row, Date);
            var hours = Lengths.OfPeriod(row);
            var penalty = row.Whole(Penalty, 0, Limits.Weight) ?? 0;
            var period = (date, hours) is ({ } day, var (time, minutes)) ? new Period(day.DayNumber, time, minutes) : null;
            if (period is not null && !periods.TryAdd(period, period with { Penalty = penalty }))
            {
                row.Fault("this period is already listed, written another way or with another penalty. Keep one row.");
            }
        }

        if (rows.Count == 0)
        {
            table.Faults.Error($"{table.Place}: it has no periods. Add a row for each, with its date, start and minutes.");
        }

        return [.. periods.Values];
    }
}
