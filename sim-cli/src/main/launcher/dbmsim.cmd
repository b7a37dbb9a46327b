@echo off
rem Runs the dbmsim that was unpacked around this file.
rem JAVA_HOME chooses the JDK. DBMSIM_JAVA_OPTS adds JVM options, such as -Xmx8g.
setlocal DisableDelayedExpansion

set "DBMSIM_JAVA=java.exe"
if defined JAVA_HOME set "DBMSIM_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%DBMSIM_JAVA%" goto found
if not defined JAVA_HOME where /q java.exe && goto found
>&2 echo dbmsim: cannot find "%DBMSIM_JAVA%". Install JDK 17 or later, or set JAVA_HOME.
exit /b 2

:found
rem The JVM refuses two collectors, so a user's choice replaces ours.
set "DBMSIM_GC=-XX:+UseSerialGC"
set | findstr /r /i "^DBMSIM_JAVA_OPTS=.*+Use.*GC ^JAVA_TOOL_OPTIONS=.*+Use.*GC ^JDK_JAVA_OPTIONS=.*+Use.*GC" >nul && set "DBMSIM_GC="
"%DBMSIM_JAVA%" "@%~dp0..\lib\jvm.options" %DBMSIM_GC% %DBMSIM_JAVA_OPTS% -jar "%~dp0..\lib\dbmsim.jar" %*
exit /b %ERRORLEVEL%
