namespace Timetabling.Formats.Tables.Reading.Shapes;

/// <summary>A course's code in two columns, such as MATH and 101, as North American systems export it.</summary>
internal static class SubjectAndNumber
{
    // Longer than this, a subject is a title rather than a code.
    private const int LongestSubject = 8;

    private static readonly string[] Subjects = Names.Keys(
        "subject subj subject_code subj_code subject_area subject_prefix course_subject prefix prefixes course_prefix"
    );

    private static readonly string[] Departments = Names.Keys("dept department dept_code department_code discipline");

    private static readonly string[] Numbers = Names.Keys(
        "course_number course_num course_no course_nbr crse_numb crse_num crse_no crse catalog_nbr catalog_number catalog_no "
            + "catalogue_number catalog module_number module_no number num nbr no course code course_code module"
    );

    public static void AddTo(Header header)
    {
        foreach (var column in header.Schema.Codes.Except(header.Mapped))
        {
            if (header.Has(column) && header.Found(column) is null)
            {
                continue;
            }

            var found = header.Found(column);
            var subject = First(header, [.. Subjects, .. Departments], cell => !char.IsAsciiDigit(cell[0]));
            var number = First(header, Numbers, cell => char.IsAsciiDigit(cell[0]));
            if (subject is { } s && number is { } n && (found is null || found == s || (found == n && AddsToNumber(header, s, n))))
            {
                header.Sources[column] = Source.Joining(s, n);
                header.Note($"the {column.Name} is read as {header.NameOf(column)}.");
            }
        }
    }

    /// <summary>Whether a number that could stand alone needs its subject: that looks like a code, or two share the number.</summary>
    private static bool AddsToNumber(Header header, int subject, int number)
    {
        var isCode =
            Subjects.Contains(header.Keys[subject])
            && header.Sample.All(row => row[subject].Length <= LongestSubject && !row[subject].Any(char.IsLower));
        return isCode || header.Sample.Any() && HasSharedValue(header, number, subject);
    }

    /// <summary>Whether one value of a column goes with two values of another.</summary>
    public static bool HasSharedValue(Header header, int shared, int by)
    {
        var owners = new Dictionary<string, string>();
        return header
            .Body.Where(row => row[shared] != "" && row[by] != "")
            .Any(row => !owners.TryAdd(row[shared], row[by]) && owners[row[shared]] != row[by]);
    }

    /// <summary>The position with the best of some headers, most of whose first cells look right.</summary>
    private static int? First(Header header, string[] keys, Func<string, bool> looksRight)
    {
        bool LooksRight(int at) => header.Sample.Where(row => row[at] != "").Sum(row => looksRight(row[at]) ? 1 : -1) > 0;

        return keys.Select(key => Array.IndexOf(header.Keys, key))
            .Where(at => at >= 0 && !header.Ignored.Contains(at) && LooksRight(at))
            .Select(at => (int?)at)
            .FirstOrDefault();
    }
}
