using System.Globalization;
using Timetabling.Model;

namespace Timetabling.Formats.Benchmarks;

/// <summary>
/// Carter, Laporte and Lee's exam files. A .crs line is an exam's number and its head count; a .stu line is one
/// student's exams. A solution line is an exam's number and its period, counted from 0, or -1 if it is unplaced.
/// </summary>
internal sealed class TorontoFormat : IBenchmarkFormat
{
    // The periods have only numbers. Each is given a day to itself and these times, which nobody sees.
    private const int NominalMinutes = 180;
    private static readonly TimeOnly NominalStart = new(9, 0);

    public Problem ReadProblem(string path, ReadOptions options)
    {
        var enrolments = new Words(path);
        var examsPath = ExamsFileBeside(path);
        var listed = ReadExams(new Words(examsPath));
        var periods = options.Periods
            ?? PeriodsUsedBy(options.TimetablePath)
            ?? throw new InputException(
                $"{path}: a Toronto file does not say how many periods there are. Give them, as in --periods 32."
            );

        var students = ReadStudents(enrolments, listed, Path.GetFileName(examsPath));
        foreach (var (number, exam) in listed.Where(entry => entry.Value.Students.Count < entry.Value.HeadCount))
        {
            throw enrolments.Error(
                $"the file ends with {Phrases.Count(exam.Students.Count, "student")} in exam {number}, but "
                    + $"{Path.GetFileName(examsPath)} gives it {exam.HeadCount}. Copy the file again if it is cut short, "
                    + "or correct the head count."
            );
        }

        return new ExamProblem
        {
            Exams = [.. listed.Select(entry => new Exam { Id = $"{entry.Key}", Students = [.. entry.Value.Students] })],
            Periods = [.. Enumerable.Range(0, periods).Select(day => new Period(day, NominalStart, NominalMinutes))],
            Timing = Timing.Numbered,
            Weights = new ExamWeights { Proximity = 1 },
            Students = [.. Enumerable.Range(1, students).Select(number => $"{number}")],
        };
    }

    public Timetable ReadSolution(string path, Problem problem)
    {
        var words = new Words(path);
        var waiting = problem
            .Events.Index()
            .ToDictionary(exam => int.Parse(exam.Item.Id, CultureInfo.InvariantCulture), exam => exam.Index);
        var placements = new Placement?[waiting.Count];
        foreach (var (number, period) in SolutionRows(words, problem.Periods.Length))
        {
            if (!waiting.Remove(number, out var exam))
            {
                throw words.Error($"exam {number} is listed twice, or is not in the problem. Remove the line.");
            }

            placements[exam] = period < 0 ? null : new Placement(period);
        }

        return new Timetable([.. placements]);
    }

    public IEnumerable<string> SolutionLines(Problem problem, Timetable timetable) =>
        problem.Events.Select((exam, e) => $"{exam.Id} {timetable[e]?.Period ?? -1}");

    public static string ExamsFileBeside(string path) =>
        Array.Find([Path.ChangeExtension(path, ".crs"), Path.ChangeExtension(path, ".CRS")], File.Exists)
        ?? throw new InputException(
            $"{path}: its list of exams, {Path.ChangeExtension(path, ".crs")}, is missing. Put it there."
        );

    private static OrderedDictionary<int, ListedExam> ReadExams(Words words)
    {
        var exams = new OrderedDictionary<int, ListedExam>();
        do
        {
            var number = words.NextNumber("an exam's number", 0, int.MaxValue);
            var headCount = words.NumberOnLine("the exam's head count", 0, Limits.Students);
            words.EndLine();
            if (!exams.TryAdd(number, new ListedExam(headCount, [])))
            {
                throw words.Error($"exam {number} is listed twice. Remove one of its lines.");
            }

            if (exams.Count > Limits.Events)
            {
                throw words.Error(OverLimit.Of(Limits.Events, "exams"));
            }
        } while (!words.AtEnd);
        return exams;
    }

    private static int ReadStudents(Words words, OrderedDictionary<int, ListedExam> exams, string examsFile)
    {
        var tally = new EnrolmentTally(words.Error);
        var student = 0;
        for (; !words.AtEnd; student++)
        {
            for (var taken = 0; !words.AtLineEnd;)
            {
                var number = words.NextNumber("an exam's number", 0, int.MaxValue);
                if (!exams.TryGetValue(number, out var exam))
                {
                    throw words.Error($"exam {number} is not in {examsFile}. Add it there, or remove it here.");
                }

                if (exam.Students is not [.., var last] || last != student)
                {
                    tally.Add(taken);
                    taken++;
                    exam.Students.Add(student);
                }
            }
        }

        return student;
    }

    private static int? PeriodsUsedBy(string? solution) =>
        solution is null || !Instance.IsSolution(solution)
            ? null
            : 1 + SolutionRows(new Words(solution), Limits.Periods).Select(row => row.Period).Append(0).Max();

    private static IEnumerable<(int Exam, int Period)> SolutionRows(Words words, int periods)
    {
        while (!words.AtEnd)
        {
            var row = (words.NextNumber("an exam's number", 0, int.MaxValue), words.NumberOnLine("a period", -1, periods - 1));
            words.EndLine();
            yield return row;
        }
    }

    /// <summary>The head count that the .crs file states, and the students in the .stu file, who must not be fewer.</summary>
    private sealed record ListedExam(int HeadCount, List<int> Students);
}
