@echo off
rem Runs Tactus on Windows: beside tactus.jar and perhaps its own Java, or from a checkout, building it if need be.
setlocal

set "TACTUS_JAVA=%~dp0runtime\bin\java.exe"
if exist "%TACTUS_JAVA%" goto findJar
set "TACTUS_JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "TACTUS_JAVA=%JAVA_HOME%\bin\java.exe"
rem A Java before 17 refuses this flag.
"%TACTUS_JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>nul
if errorlevel 1 goto noJava

:findJar
set "TACTUS_JAR=%~dp0tactus.jar"
if not exist "%~dp0pom.xml" goto run
set "TACTUS_JAR=%~dp0target\tactus.jar"
if exist "%TACTUS_JAR%" goto run
where /q mvn
if errorlevel 1 goto noMaven
echo Building Tactus. The first time, this downloads its libraries... 1>&2
call mvn -B -q -f "%~dp0pom.xml" -Dmaven.test.skip=true package 0<nul 1>&2
if errorlevel 1 goto notBuilt

:run
rem The launcher for Linux and macOS says why it has these flags.
set "TACTUS_FLAGS=-XX:+UseSerialGC -Xms16m -Xmn4m -XX:-UsePerfData -XX:+DisplayVMOutputToStderr"
set "TACTUS_JIT=-XX:+IgnoreUnrecognizedVMOptions -XX:FreqInlineSize=50 -XX:InlineSmallCode=500 -XX:Tier4BackEdgeThreshold=1000000"
"%TACTUS_JAVA%" %TACTUS_FLAGS% %TACTUS_JIT% -jar "%TACTUS_JAR%" %*
exit /b %errorlevel%

:noJava
echo Tactus cannot find Java, or only an old one. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 1

:noMaven
echo Tactus must be built first, and cannot find Maven (mvn). Install Maven. 1>&2
exit /b 1

:notBuilt
echo Tactus could not be built. It needs JDK 17 or later, and the internet the first time. 1>&2
exit /b 1
