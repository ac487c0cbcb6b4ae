using System.Globalization;
using Timetabling.Model;
using Timetabling.Model.Rules;

namespace Timetabling.Formats.Benchmarks;

/// <summary>ITC-2007 track 1: sections of exams, periods, rooms, rules on periods, rules on rooms, and weights.</summary>
internal sealed class ItcExamFormat : IBenchmarkFormat
{
    public Problem ReadProblem(string path, ReadOptions options)
    {
        var words = new Words(path);
        var students = new OrderedDictionary<int, int>();
        var tally = new EnrolmentTally(words.Error);
        var exams = Counted(words, "Exams", Limits.Events, e => ReadExam(words, e, students, tally));
        var periods = Counted(words, "Periods", Limits.Periods, _ => ReadPeriod(words));
        var rooms = Counted(words, "Rooms", Limits.Rooms, room => new Room(
            $"{room}",
            words.NextNumber("a room's seats", 0, int.MaxValue)
        )
        {
            Penalty = words.NumberOnLine("the room's penalty", 0, Limits.Weight),
        });

        var rules = Lines(words, "PeriodHardConstraints", () => ReadRule(words, exams)).OfType<ProblemRule>().Distinct();
        var problem = new ExamProblem
        {
            Timing = Timing.AsListed,
            Rules = [.. rules],
            Exams = [],
            Periods = [.. periods],
            Rooms = [.. rooms],
            Students = [.. students.Keys.Select(number => $"{number}")],
        };
        foreach (var e in Lines(words, "RoomHardConstraints", () => ReadOwnRoom(words, exams.Count)))
        {
            exams[e] = exams[e] with { OwnRoom = true };
        }

        return problem with
        {
            Exams = [.. exams],
            Weights = ReadWeights(words),
        };
    }

    public Timetable ReadSolution(string path, Problem problem) => PeriodRoomSolution.Read(path, problem);

    public IEnumerable<string> SolutionLines(Problem problem, Timetable timetable) => PeriodRoomSolution.Lines(timetable, ", ");

    private static Exam ReadExam(Words words, int e, OrderedDictionary<int, int> examsTaken, EnrolmentTally tally)
    {
        var minutes = words.NextNumber("an exam's minutes", 0, int.MaxValue);
        var students = new HashSet<int>();
        while (!words.AtLineEnd)
        {
            var number = words.NextNumber("a student's number", 0, int.MaxValue);
            examsTaken.TryAdd(number, 0, out var student);
            if (students.Add(student))
            {
                tally.Add(examsTaken[number]);
                examsTaken[number]++;
            }
        }

        return new Exam
        {
            Id = $"{e}",
            Minutes = minutes,
            Students = [.. students],
        };
    }

    private static Period ReadPeriod(Words words)
    {
        var date = words.Next("a period's date");
        if (!DateOnly.TryParseExact(date, "d:M:yyyy", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day))
        {
            throw words.Error($"{Phrases.Quote(date)} cannot be a period's date. Write it as 15:04:2005.");
        }

        var time = words.OnLine("the period's start");
        return TimeOnly.TryParse(time, CultureInfo.InvariantCulture, out var start)
            ? new Period(day.DayNumber, start, words.NumberOnLine("the period's minutes", 1, int.MaxValue))
            {
                Penalty = words.NumberOnLine("the period's penalty", 0, Limits.Weight),
            }
            : throw words.Error($"{Phrases.Quote(time)} cannot be a period's start. Write it as 09:30:00.");
    }

    /// <summary>
    /// Null for the rules that the competition waives: an exam with itself, and a coincidence that shares a student.
    /// </summary>
    private static PairRule? ReadRule(Words words, List<Exam> exams)
    {
        var first = words.NextNumber("an exam's number", 0, exams.Count - 1);
        var kind = words.OnLine("the kind of rule").ToString();
        var second = words.NumberOnLine("the other exam's number", 0, exams.Count - 1);
        var rule = kind switch
        {
            "AFTER" => new PairRule(Relation.Before, second, first),
            "EXCLUSION" => new PairRule(Relation.DifferentTime, first, second),
            "EXAM_COINCIDENCE" => exams[first].Students.Intersect(exams[second].Students).Any()
                ? null
                : new PairRule(Relation.SameTime, first, second),
            _ => throw words.Error($"{Phrases.Quote(kind)} is not a kind of rule. Write AFTER, EXCLUSION or EXAM_COINCIDENCE."),
        };
        return first == second ? null : rule;
    }

    private static int ReadOwnRoom(Words words, int exams)
    {
        var e = words.NextNumber("an exam's number", 0, exams - 1);
        var kind = words.OnLine("ROOM_EXCLUSIVE");
        return kind is "ROOM_EXCLUSIVE"
            ? e
            : throw words.Error($"{Phrases.Quote(kind)} is not a rule on rooms. Write ROOM_EXCLUSIVE.");
    }

    private static ExamWeights ReadWeights(Words words)
    {
        int Value(int most) => words.NumberOnLine("the weighting's value", 0, most);

        var weights = new ExamWeights { Spread = 1 };
        HashSet<string> missing = ["TWOINAROW", "TWOINADAY", "PERIODSPREAD", "NONMIXEDDURATIONS", "FRONTLOAD"];
        Lines(words, "InstitutionalWeightings", () => weights = words.Next("a weighting").ToString() switch
        {
            var name when !missing.Remove(name) => throw words.Error(
                $"{Phrases.Quote(name)} is not a weighting, or is given twice. Remove the line."
            ),
            "TWOINAROW" => weights with { TwoInARow = Value(Limits.StudentWeight) },
            "TWOINADAY" => weights with { TwoInADay = Value(Limits.StudentWeight) },
            "PERIODSPREAD" => weights with { SpreadPeriods = Value(int.MaxValue) },
            "NONMIXEDDURATIONS" => weights with { MixedLengths = Value(Limits.Weight) },
            _ => weights with
            {
                LargeExams = Value(int.MaxValue),
                LatePeriods = Value(int.MaxValue),
                FrontLoad = Value(Limits.Weight),
            },
        });
        words.EndFile("the weightings");
        return missing.Count == 0
            ? weights
            : throw words.Error($"the file ends without {Phrases.List(missing)}. It may be cut short: copy it again.");
    }

    /// <summary>A section whose heading, such as [Exams:607], says how many lines it has.</summary>
    private static List<T> Counted<T>(Words words, string name, int most, Func<int, T> read)
    {
        var heading = words.Next($"[{name}:...]");
        if (!heading.StartsWith($"[{name}:") || !heading.EndsWith(']'))
        {
            throw words.Error(
                $"{Phrases.Quote(heading)} is here, but [{name}:...] should be. Check the count in the heading above."
            );
        }

        var count = words.Number(heading[(name.Length + 2)..^1], $"the number of {name.ToLowerInvariant()}", 1, most);
        return [.. Enumerable.Range(0, count).Select(index => EndingLine(words, read(index)))];
    }

    /// <summary>A section that runs to the next heading.</summary>
    private static List<T> Lines<T>(Words words, string name, Func<T> read)
    {
        words.Expect($"[{name}]");
        var items = new List<T>();
        while (!words.AtEnd && !words.NextStartsWith('['))
        {
            if (items.Count >= Limits.Rules)
            {
                throw words.Error(OverLimit.Of(Limits.Rules, "rules"));
            }

            items.Add(EndingLine(words, read()));
        }

        return items;
    }

    private static T EndingLine<T>(Words words, T item)
    {
        words.EndLine();
        return item;
    }
}
